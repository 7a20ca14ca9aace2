package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.ir.Procedure;
import java.util.List;

/**
 * How the application treats one subject.
 *
 * @param tests one from each method that has any
 * @param trusting the methods that dereference it and never test it
 */
public record Usage(List<NullTest> tests, List<Procedure> trusting) {
  public static final Usage NONE = new Usage(List.of(), List.of());
}
