package dev.validpath.internal.core.dataflow;

/**
 * What a solver needed for its answer.
 *
 * @param contexts how many it created, or -1 if it does not say
 * @param longestCallString -1 if it has no call strings
 * @param mergedProcedures in how many procedures it gave up telling contexts apart
 */
public record Effort(int contexts, int longestCallString, int mergedProcedures) {
  public static final Effort UNKNOWN = new Effort(-1, -1, 0);
}
