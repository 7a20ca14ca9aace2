package dev.validpath.check;

/** How strong the evidence for a finding is. Constants are ordered from weakest to strongest. */
public enum Confidence {
  /** A path may exist, but nothing shows that the code expects it. */
  LOW,
  /** A short path, from a source that is known to catch people out. */
  MEDIUM,
  /** A path with nothing left to chance. */
  HIGH
}
