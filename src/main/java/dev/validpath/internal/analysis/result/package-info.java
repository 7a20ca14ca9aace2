/** An analysis that is set up for a program, and its results. */
@NullMarked
package dev.validpath.internal.analysis.result;

import org.jspecify.annotations.NullMarked;
