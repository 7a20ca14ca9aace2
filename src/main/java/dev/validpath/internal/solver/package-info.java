/** The solvers. They know graphs and flow functions, and nothing of Java. */
@NullMarked
package dev.validpath.internal.solver;

import org.jspecify.annotations.NullMarked;
