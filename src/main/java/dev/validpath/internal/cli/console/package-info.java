/** Messages, progress, exit statuses and output files. */
@NullMarked
package dev.validpath.internal.cli.console;

import org.jspecify.annotations.NullMarked;
