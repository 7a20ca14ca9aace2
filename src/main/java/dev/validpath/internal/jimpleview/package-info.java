/** The program in SootUp's terms: the way out, where {@code frontend} is the way in. */
@NullMarked
package dev.validpath.internal.jimpleview;

import org.jspecify.annotations.NullMarked;
