/** From input files to a program. */
@NullMarked
package dev.validpath.internal.frontend;

import org.jspecify.annotations.NullMarked;
