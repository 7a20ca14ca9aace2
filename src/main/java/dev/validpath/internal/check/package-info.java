/** Runs the rules, and turns their faults into findings. */
@NullMarked
package dev.validpath.internal.check;

import org.jspecify.annotations.NullMarked;
