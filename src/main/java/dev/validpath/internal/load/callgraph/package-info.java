/** Finds the procedures that can run, and what each call may call. */
@NullMarked
package dev.validpath.internal.load.callgraph;

import org.jspecify.annotations.NullMarked;
