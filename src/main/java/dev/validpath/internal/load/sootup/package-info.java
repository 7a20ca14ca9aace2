/** Turns SootUp's Jimple and class headers into our own. */
@NullMarked
package dev.validpath.internal.load.sootup;

import org.jspecify.annotations.NullMarked;
