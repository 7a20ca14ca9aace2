/** The classic bit-vector problems, over variables and static fields. */
@NullMarked
package dev.validpath.internal.core.analysis.bitvector;

import org.jspecify.annotations.NullMarked;
