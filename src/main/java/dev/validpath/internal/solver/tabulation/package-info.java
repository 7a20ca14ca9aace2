/** The IFDS and IDE solvers. They know graphs and flow functions, and nothing of Java. */
@NullMarked
package dev.validpath.internal.solver.tabulation;

import org.jspecify.annotations.NullMarked;
