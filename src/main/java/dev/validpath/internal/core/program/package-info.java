/** A linked program: its supergraph, and what each procedure throws and writes. */
@NullMarked
package dev.validpath.internal.core.program;

import org.jspecify.annotations.NullMarked;
