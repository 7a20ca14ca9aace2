/** The analyses and solvers by name, and the questions of {@code facts} and {@code compare}. */
@NullMarked
package dev.validpath.internal.query;

import org.jspecify.annotations.NullMarked;
