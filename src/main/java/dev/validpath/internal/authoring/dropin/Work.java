package dev.validpath.internal.authoring.dropin;

/** The nodes and vertices that were reached, and the calls of {@code computeTargets}. */
public record Work(long nodes, long facts, long applications) {}
