/** The worklist solver, and its policies for calling contexts. They know nothing of Java. */
@NullMarked
package dev.validpath.internal.core.solver.monotone;

import org.jspecify.annotations.NullMarked;
