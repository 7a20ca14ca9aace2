package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.location.SourceLocation;

/**
 * Where a faulty value comes from. Findings with equal origins are shown together.
 *
 * @param holder the name of the field or variable that first holds it
 */
public record Origin(SourceLocation location, String holder) {}
