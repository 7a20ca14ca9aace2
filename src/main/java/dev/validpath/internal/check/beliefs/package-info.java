/** What the program's own code expects of null. */
@NullMarked
package dev.validpath.internal.check.beliefs;

import org.jspecify.annotations.NullMarked;
