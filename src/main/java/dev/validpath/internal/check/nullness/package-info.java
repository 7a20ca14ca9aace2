/** The rule about null dereferences. */
@NullMarked
package dev.validpath.internal.check.nullness;

import org.jspecify.annotations.NullMarked;
