/**
 * Analyses that compute with abstract values: constants, intervals, signs, parity, sets of states
 * and points-to sets.
 */
@NullMarked
package dev.validpath.internal.core.analysis.values;

import org.jspecify.annotations.NullMarked;
