/** The rule about reads before initialization. */
@NullMarked
package dev.validpath.internal.check.initialization;

import org.jspecify.annotations.NullMarked;
