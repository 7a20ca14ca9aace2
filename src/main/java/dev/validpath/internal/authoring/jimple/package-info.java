/** The program in SootUp's terms: the way out, where {@code load} is the way in. */
@NullMarked
package dev.validpath.internal.authoring.jimple;

import org.jspecify.annotations.NullMarked;
