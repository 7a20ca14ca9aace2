/** Questions about solved analyses: values at points, and where solvers differ. */
@NullMarked
package dev.validpath.internal.query;

import org.jspecify.annotations.NullMarked;
