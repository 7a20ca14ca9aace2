/** Write an analysis over SootUp's statements once, and run it on any solver. */
@NullMarked
package dev.validpath.analysis;

import org.jspecify.annotations.NullMarked;
