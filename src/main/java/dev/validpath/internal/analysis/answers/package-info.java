/** What every analysis offers to those who ask it. */
@NullMarked
package dev.validpath.internal.analysis.answers;

import org.jspecify.annotations.NullMarked;
