/** Threads, and the limits that end long work. */
@NullMarked
package dev.validpath.internal.work;

import org.jspecify.annotations.NullMarked;
