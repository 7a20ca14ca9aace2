/** Decodes SootUp's classes and Jimple bodies. */
@NullMarked
package dev.validpath.internal.frontend.sootup;

import org.jspecify.annotations.NullMarked;
