/** Classes, members and code: the one form in which every later stage sees a program. */
@NullMarked
package dev.validpath.internal.ir;

import org.jspecify.annotations.NullMarked;
