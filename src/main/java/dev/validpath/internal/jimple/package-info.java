/** Shows a loaded program in SootUp's terms: its methods, statements and locals. */
@NullMarked
package dev.validpath.internal.jimple;

import org.jspecify.annotations.NullMarked;
