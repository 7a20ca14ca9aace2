/** The command line: options in, a report and an exit status out. */
@NullMarked
package dev.validpath.internal.cli;

import org.jspecify.annotations.NullMarked;
