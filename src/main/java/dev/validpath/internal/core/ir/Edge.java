package dev.validpath.internal.core.ir;

/**
 * An edge within a procedure. From a call, control gets there by either or both of two routes.
 *
 * @param throughCallee from the exit of a callee whose body is followed
 * @param around without such a callee: by unknown code, by an exception from the JVM itself, or
 *     because a class was initialized already
 * @param onlyByError whether it takes an error of the JVM, such as a stack overflow
 */
public record Edge(Node target, boolean throughCallee, boolean around, boolean onlyByError) {}
