/** Solves the problems that users wrote for Heros. */
@NullMarked
package dev.validpath.internal.authoring.dropin;

import org.jspecify.annotations.NullMarked;
