/**
 * Finds what outside input has to do for a null to arise. {@link
 * dev.validpath.internal.check.triggers.Triggers} is the place to start.
 */
@NullMarked
package dev.validpath.internal.check.triggers;

import org.jspecify.annotations.NullMarked;
