/** The Gradle plugin and its tasks. */
@NullMarked
package dev.validpath.internal.gradle;

import org.jspecify.annotations.NullMarked;
