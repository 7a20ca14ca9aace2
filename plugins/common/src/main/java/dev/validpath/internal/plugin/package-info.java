/** What the build plugins share. Each of them compiles these sources. */
@NullMarked
package dev.validpath.internal.plugin;

import org.jspecify.annotations.NullMarked;
