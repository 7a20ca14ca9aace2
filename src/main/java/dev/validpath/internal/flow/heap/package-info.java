/** Which objects each procedure can tell apart, and how its callers' objects map to them. */
@NullMarked
package dev.validpath.internal.flow.heap;

import org.jspecify.annotations.NullMarked;
