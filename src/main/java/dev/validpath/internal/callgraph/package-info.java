/** Finds the procedures that can run, and what each call may call. */
@NullMarked
package dev.validpath.internal.callgraph;

import org.jspecify.annotations.NullMarked;
