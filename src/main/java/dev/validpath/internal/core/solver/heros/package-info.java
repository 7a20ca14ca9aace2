/** Runs ValidPath's problems on the real Heros solvers, and shows its supergraph to Heros. */
@NullMarked
package dev.validpath.internal.core.solver.heros;

import org.jspecify.annotations.NullMarked;
