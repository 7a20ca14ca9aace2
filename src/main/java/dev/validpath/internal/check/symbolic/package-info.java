/** Bounded symbolic execution, forwards from one method. */
@NullMarked
package dev.validpath.internal.check.symbolic;

import org.jspecify.annotations.NullMarked;
