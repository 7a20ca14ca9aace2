package dev.validpath.check;

/** One step on the path to a fault. Only ValidPath implements this. */
public interface TraceStep {
  /** Returns where the step happens. */
  Location location();

  /** Returns what happens there, in words. */
  String note();
}
