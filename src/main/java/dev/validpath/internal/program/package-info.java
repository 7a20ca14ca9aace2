/** The loaded program: classes, procedures, what each statement does, and library models. */
@NullMarked
package dev.validpath.internal.program;

import org.jspecify.annotations.NullMarked;
