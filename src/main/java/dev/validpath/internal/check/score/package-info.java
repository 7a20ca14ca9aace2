/** The reasons to believe a finding, and their weights. */
@NullMarked
package dev.validpath.internal.check.score;

import org.jspecify.annotations.NullMarked;
