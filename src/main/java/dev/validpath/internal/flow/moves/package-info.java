/** What statements, library calls and an author's analysis do to values. */
@NullMarked
package dev.validpath.internal.flow.moves;

import org.jspecify.annotations.NullMarked;
