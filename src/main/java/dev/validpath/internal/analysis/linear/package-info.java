/** Linear constant propagation, as an IDE problem. */
@NullMarked
package dev.validpath.internal.analysis.linear;

import org.jspecify.annotations.NullMarked;
