/** Writes results for people and for programs. */
@NullMarked
package dev.validpath.internal.report;

import org.jspecify.annotations.NullMarked;
