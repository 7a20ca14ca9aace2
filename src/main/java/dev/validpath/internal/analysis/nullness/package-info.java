/** Which references may be null, as an IFDS problem. */
@NullMarked
package dev.validpath.internal.analysis.nullness;

import org.jspecify.annotations.NullMarked;
