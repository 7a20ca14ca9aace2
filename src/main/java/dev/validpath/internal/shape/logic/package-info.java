/** Three-valued logic, after Sagiv, Reps and Wilhelm (TOPLAS 2002). It knows nothing of Java. */
@NullMarked
package dev.validpath.internal.shape.logic;

import org.jspecify.annotations.NullMarked;
