/**
 * What must hold earlier on a path for it to be taken: weakest preconditions over a small logic.
 */
@NullMarked
package dev.validpath.internal.check.conditions;

import org.jspecify.annotations.NullMarked;
