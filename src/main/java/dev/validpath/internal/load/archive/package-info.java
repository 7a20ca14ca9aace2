/** Finds the class files and Jimple files in folders and archives. */
@NullMarked
package dev.validpath.internal.load.archive;

import org.jspecify.annotations.NullMarked;
