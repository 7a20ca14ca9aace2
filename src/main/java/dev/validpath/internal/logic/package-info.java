/** Three-valued logic, after Sagiv, Reps and Wilhelm (TOPLAS 2002). It knows nothing of Java. */
@NullMarked
package dev.validpath.internal.logic;

import org.jspecify.annotations.NullMarked;
