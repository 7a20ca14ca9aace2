/** Rules: facts become findings, with traces and confidence. */
@NullMarked
package dev.validpath.internal.check;

import org.jspecify.annotations.NullMarked;
