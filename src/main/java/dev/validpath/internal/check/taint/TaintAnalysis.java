package dev.validpath.internal.check.taint;

import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Operand;
import dev.validpath.flow.Site;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows data from the sources to the sinks that the models name.
 *
 * @param kind that of the sinks which it reports. A source or a sanitizer with no kind is one of
 *     each
 */
public record TaintAnalysis(String kind) implements FlowAnalysis {
  public static final String SINK = "taint-sink";

  /** Sinks with no kind take every source, and only a sanitizer with no kind cleans for them. */
  public static final String NO_KIND = "";

  /**
   * One analysis for each kind among these operands of sinks, each written as {@code 0} or {@code
   * sql:0}.
   */
  public static List<TaintAnalysis> forSinks(Set<String> operands) {
    return (operands.isEmpty() ? Stream.of(NO_KIND) : operands.stream().map(TaintAnalysis::kindOf))
        .distinct()
        .sorted()
        .map(TaintAnalysis::new)
        .toList();
  }

  private static String kindOf(String operand) {
    return operand.substring(0, Math.max(0, operand.indexOf(':')));
  }

  private static Operand operandOf(Site site, String operand) {
    String position = operand.substring(operand.indexOf(':') + 1);
    return position.equals("this") ? site.receiver() : site.argument(Integer.parseInt(position));
  }

  @Override
  public String analysisName() {
    return "tainted-flow";
  }

  @Override
  public void at(Site site, Marks marks) {
    for (String sink : site.trait(SINK).orElse(List.of())) {
      if (kindOf(sink).equals(kind)) {
        Operand operand = operandOf(site, sink);
        String callee = site.name().equals("<init>") ? "the constructor" : site.name() + "()";
        marks.report(
            operand,
            operand
                + " is tainted"
                + (kind.isEmpty() ? "" : " for " + kind)
                + (sink.endsWith("this")
                    ? " when " + callee + " is called on it"
                    : " when it is passed to " + callee));
      }
    }
    site.trait("taint-parameter").orElse(List.of()).stream()
        .filter(
            parameter ->
                isSourceOf(kindOf(parameter).isEmpty() ? List.of() : List.of(kindOf(parameter))))
        .forEach(parameter -> marks.mark(operandOf(site, parameter)));
    if (site.trait("taint-source").filter(this::isSourceOf).isPresent()) {
      marks.mark(site.result());
      // As Reader.read(char[]) does, a source may hand over its data in a buffer.
      site.arguments().stream().filter(TaintAnalysis::isBuffer).forEach(marks::mark);
    } else if (site.trait("taint-sanitizer")
        .filter(kinds -> kinds.isEmpty() || kinds.contains(kind))
        .isPresent()) {
      boolean inPlace = site.result().type().equals("void");
      (inPlace ? site.arguments() : List.of(site.result())).forEach(marks::clear);
    }
  }

  private boolean isSourceOf(List<String> kinds) {
    return kinds.isEmpty() || kind.isEmpty() || kinds.contains(kind);
  }

  private static boolean isBuffer(Operand operand) {
    return List.of("byte[]", "char[]", "java.nio.ByteBuffer", "java.nio.CharBuffer")
        .contains(operand.type());
  }
}
