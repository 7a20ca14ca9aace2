/** Repairs bytecode, and has SootUp translate it. */
@NullMarked
package dev.validpath.internal.load.bytecode;

import org.jspecify.annotations.NullMarked;
