/** Parses Jimple text. */
@NullMarked
package dev.validpath.internal.load.jimple;

import org.jspecify.annotations.NullMarked;
