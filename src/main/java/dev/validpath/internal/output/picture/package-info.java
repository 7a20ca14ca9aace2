/** Pictures of graphs and heaps, laid out here and written as SVG or DOT. */
@NullMarked
package dev.validpath.internal.output.picture;

import org.jspecify.annotations.NullMarked;
