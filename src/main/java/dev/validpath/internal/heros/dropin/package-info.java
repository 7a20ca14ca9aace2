/** Solves the problems that users wrote for Heros. */
@NullMarked
package dev.validpath.internal.heros.dropin;

import org.jspecify.annotations.NullMarked;
