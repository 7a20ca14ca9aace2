/** The Maven plugin's goals. */
@NullMarked
package dev.validpath.internal.maven;

import org.jspecify.annotations.NullMarked;
