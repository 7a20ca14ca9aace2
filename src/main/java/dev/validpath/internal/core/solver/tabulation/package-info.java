/** The IFDS and IDE solvers. They know graphs and flow functions, and nothing of Java. */
@NullMarked
package dev.validpath.internal.core.solver.tabulation;

import org.jspecify.annotations.NullMarked;
