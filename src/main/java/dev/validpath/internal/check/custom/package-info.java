/** Runs authors' analyses wherever a built-in one runs. */
@NullMarked
package dev.validpath.internal.check.custom;

import org.jspecify.annotations.NullMarked;
