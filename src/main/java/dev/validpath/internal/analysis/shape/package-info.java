/**
 * Shape analysis by three-valued logic, across calls by local heaps (Rinetzky, Sagiv and Yahav, SAS
 * 2005).
 */
@NullMarked
package dev.validpath.internal.analysis.shape;

import org.jspecify.annotations.NullMarked;
