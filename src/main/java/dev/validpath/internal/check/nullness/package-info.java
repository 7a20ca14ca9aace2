/** The rule null-dereference: its evidence, and the reasons that score it. */
@NullMarked
package dev.validpath.internal.check.nullness;

import org.jspecify.annotations.NullMarked;
