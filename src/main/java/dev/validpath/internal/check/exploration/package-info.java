/** Uses symbolic execution to find faults, and to cast doubt on witnesses. */
@NullMarked
package dev.validpath.internal.check.exploration;

import org.jspecify.annotations.NullMarked;
