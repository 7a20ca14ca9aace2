/** Graph, problem, lattice and result interfaces, over dense integers. */
@NullMarked
package dev.validpath.internal.core.dataflow;

import org.jspecify.annotations.NullMarked;
