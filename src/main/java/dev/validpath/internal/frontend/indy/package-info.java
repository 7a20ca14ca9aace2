/** Spells out {@code invokedynamic} in ordinary statements. */
@NullMarked
package dev.validpath.internal.frontend.indy;

import org.jspecify.annotations.NullMarked;
