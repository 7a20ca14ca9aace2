/** Writes results for people and for programs. */
@NullMarked
package dev.validpath.internal.output.report;

import org.jspecify.annotations.NullMarked;
