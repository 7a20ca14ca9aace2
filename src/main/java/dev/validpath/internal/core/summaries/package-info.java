/** What holds of a whole procedure or field, for any analysis to ask. */
@NullMarked
package dev.validpath.internal.core.summaries;

import org.jspecify.annotations.NullMarked;
