/** Finds a valid and feasible path to a fault, and tells it as a trace. */
@NullMarked
package dev.validpath.internal.check.witness;

import org.jspecify.annotations.NullMarked;
