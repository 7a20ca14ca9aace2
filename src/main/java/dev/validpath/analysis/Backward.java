package dev.validpath.analysis;

/**
 * Makes an {@link IfdsAnalysis}, {@link IdeAnalysis} or {@link MonotoneAnalysis} run against the
 * flow of control. Results still say what holds just before a statement.
 *
 * <ul>
 *   <li>{@code normal} goes from just before the successor to just before the statement. A method's
 *       exit is given as its own successor.
 *   <li>{@code call} goes from just after the call to the callee's end.
 *   <li>{@code returned} goes from the callee's first statement, which it is given as the exit, to
 *       just before the call.
 *   <li>{@code enter} and {@code anything} say what holds as an entry ends.
 * </ul>
 */
public interface Backward extends CustomAnalysis {}
