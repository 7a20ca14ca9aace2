package dev.validpath.internal.authoring.flow;

import dev.validpath.check.TraceStep;
import java.util.List;

/**
 * A path on which a value gets its state.
 *
 * @param sharedCells how often it passes through a cell that has one value at all times, where it
 *     may join parts of different runs
 */
public record FlowPath(List<TraceStep> steps, int sharedCells) {}
