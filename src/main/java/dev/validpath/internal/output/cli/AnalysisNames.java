package dev.validpath.internal.output.cli;

import dev.validpath.internal.query.Analysis;
import java.util.Iterator;

/** The analyses' names, for the help text. */
final class AnalysisNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Analysis.ALL.stream().map(Analysis::name).iterator();
  }
}
