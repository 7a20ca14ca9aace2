/** Users' text, threads and deadlines. */
@NullMarked
package dev.validpath.internal.support;

import org.jspecify.annotations.NullMarked;
