/** Which objects each procedure can tell apart, and how its callers' objects map to them. */
@NullMarked
package dev.validpath.internal.authoring.regions;

import org.jspecify.annotations.NullMarked;
