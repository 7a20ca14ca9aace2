/** Commands, options, messages and output files. */
@NullMarked
package dev.validpath.internal.output.cli;

import org.jspecify.annotations.NullMarked;
