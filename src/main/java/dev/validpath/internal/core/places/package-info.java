/**
 * Turns a program into assignments between finitely many places, so that no analysis has to deal
 * with aliases, argument binding or unknown code by itself.
 */
@NullMarked
package dev.validpath.internal.core.places;

import org.jspecify.annotations.NullMarked;
