/** Shape analysis: abstract heaps, and what statements do to them. */
@NullMarked
package dev.validpath.internal.shape;

import org.jspecify.annotations.NullMarked;
