/** The rules that stand on intervals. */
@NullMarked
package dev.validpath.internal.check.range;

import org.jspecify.annotations.NullMarked;
