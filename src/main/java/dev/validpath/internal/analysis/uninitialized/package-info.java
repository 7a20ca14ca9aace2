/** Possibly uninitialized variables, as IFDS problems. */
@NullMarked
package dev.validpath.internal.analysis.uninitialized;

import org.jspecify.annotations.NullMarked;
