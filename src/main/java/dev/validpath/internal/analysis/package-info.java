/** The analyses and solvers by name, and the answers that they give. */
@NullMarked
package dev.validpath.internal.analysis;

import org.jspecify.annotations.NullMarked;
