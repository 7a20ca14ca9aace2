/** Parses Jimple text. */
@NullMarked
package dev.validpath.internal.frontend.jimpletext;

import org.jspecify.annotations.NullMarked;
