package dev.validpath.internal.output.report;

import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.ReportedFinding;
import dev.validpath.internal.core.location.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A finding as lines of text, with its source where that is at hand. */
public record FindingLines(Sources sources, boolean coloured) {
  public static final FindingLines PLAIN = new FindingLines(Sources.NONE, false);

  private static final String BOLD = "1";
  private static final String CYAN = "36";

  /** Text from the analysed code is escaped here, so that only our own colours reach a terminal. */
  private String paint(String colour, String text) {
    return coloured
        ? "\u001b[" + colour + "m" + Printable.escape(text) + "\u001b[0m"
        : Printable.escape(text);
  }

  public String headline(Finding finding) {
    String colour =
        switch (finding.confidence()) {
          case HIGH -> "1;31";
          case MEDIUM -> "1;33";
          case LOW -> "1;34";
        };
    return paint(BOLD, TextReport.position(finding.location()))
        + ": "
        + paint(colour, TextReport.name(finding.confidence()))
        + ": "
        + Printable.escape(finding.message())
        + " ["
        + finding.rule()
        + "]";
  }

  List<String> of(Finding finding) {
    List<String> lines = new ArrayList<>(List.of(headline(finding)));
    finding.trigger().ifPresent(trigger -> lines.add(Printable.escape("    " + trigger)));
    List<TraceStep> trace = finding.trace();
    for (int i = 0; i < trace.size(); i++) {
      Location location = trace.get(i).location();
      lines.add(
          Printable.escape(
              "    "
                  + TextReport.position(location)
                  + ": in "
                  + TextReport.method(location)
                  + ": "
                  + trace.get(i).note()));
      if (i + 1 == trace.size() || !trace.get(i + 1).location().equals(location)) {
        lines.addAll(source(location));
      }
    }
    finding.reasons().forEach(reason -> lines.add(Printable.escape("    " + reason)));
    String model = ReportedFinding.of(finding).silencingModel();
    if (model != null) {
      lines.add(
          Printable.escape(
              "    if that call never gives null here, a models file can say: " + model));
    }
    return lines;
  }

  List<String> sameOrigin(Finding finding) {
    return Stream.of(
            Stream.of("  same origin: " + headline(finding)),
            finding.trigger().stream().map(trigger -> Printable.escape("    " + trigger)),
            source(finding.location()).stream())
        .flatMap(lines -> lines)
        .toList();
  }

  private List<String> source(Location location) {
    return sources
        .line(location)
        .map(source -> "        | " + paint(CYAN, source.strip().replace('\t', ' ')))
        .stream()
        .toList();
  }
}
