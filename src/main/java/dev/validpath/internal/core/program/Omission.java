package dev.validpath.internal.core.program;

import dev.validpath.check.Skipped;

/** Something that was left out of the analysis. */
public record Omission(String where, String reason) implements Skipped {}
