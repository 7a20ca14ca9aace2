/** The machine that runs paths on symbols, and the searches that give it paths. */
@NullMarked
package dev.validpath.internal.check.paths;

import org.jspecify.annotations.NullMarked;
