/** All that is known of libraries: models, annotations and naming conventions. */
@NullMarked
package dev.validpath.internal.core.library;

import org.jspecify.annotations.NullMarked;
