/** The IFDS and IDE problems, and the results of any analysis. */
@NullMarked
package dev.validpath.internal.core.analysis;

import org.jspecify.annotations.NullMarked;
