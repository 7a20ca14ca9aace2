/** Repairs bytecode, and has SootUp translate it. */
@NullMarked
package dev.validpath.internal.frontend.bytecode;

import org.jspecify.annotations.NullMarked;
