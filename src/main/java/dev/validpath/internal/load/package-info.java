/** Loads a program. The packages below this one each read one form of input. */
@NullMarked
package dev.validpath.internal.load;

import org.jspecify.annotations.NullMarked;
