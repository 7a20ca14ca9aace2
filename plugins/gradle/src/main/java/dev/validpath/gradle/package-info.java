/** What a Gradle build script sees of the plugin. */
@NullMarked
package dev.validpath.gradle;

import org.jspecify.annotations.NullMarked;
