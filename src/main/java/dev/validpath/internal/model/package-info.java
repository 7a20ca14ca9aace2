/** What is known of library methods whose bodies are not followed. */
@NullMarked
package dev.validpath.internal.model;

import org.jspecify.annotations.NullMarked;
