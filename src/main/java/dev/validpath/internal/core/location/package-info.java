/** Where a node is in the source, and the steps of traces. */
@NullMarked
package dev.validpath.internal.core.location;

import org.jspecify.annotations.NullMarked;
