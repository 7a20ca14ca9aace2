/** The dataflow problem behind the public flow analyses, its solution and its traces. */
@NullMarked
package dev.validpath.internal.flow;

import org.jspecify.annotations.NullMarked;
