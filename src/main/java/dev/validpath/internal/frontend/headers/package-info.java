/** Reads what class files declare, without their code. */
@NullMarked
package dev.validpath.internal.frontend.headers;

import org.jspecify.annotations.NullMarked;
