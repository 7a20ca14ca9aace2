package dev.validpath.internal.check.taint;

import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Operand;
import dev.validpath.flow.Site;
import java.util.List;

/** Follows data from the sources to the sinks that the models name. */
public final class TaintAnalysis implements FlowAnalysis {
  @Override
  public String analysisName() {
    return "tainted-flow";
  }

  @Override
  public void at(Site site, Marks marks) {
    for (String position : site.trait("taint-sink").orElse(List.of())) {
      Operand argument = site.argument(Integer.parseInt(position));
      String callee = site.name().equals("<init>") ? "the constructor" : site.name() + "()";
      marks.report(argument, argument + " is tainted when it is passed to " + callee);
    }
    if (site.trait("taint-source").isPresent()) {
      marks.mark(site.result());
      // As Reader.read(char[]) does, a source may hand over its data in a buffer.
      site.arguments().stream().filter(TaintAnalysis::isBuffer).forEach(marks::mark);
    } else if (site.trait("taint-sanitizer").isPresent()) {
      boolean inPlace = site.result().type().equals("void");
      (inPlace ? site.arguments() : List.of(site.result())).forEach(marks::clear);
    }
  }

  private static boolean isBuffer(Operand operand) {
    return List.of("byte[]", "char[]", "java.nio.ByteBuffer", "java.nio.CharBuffer")
        .contains(operand.type());
  }
}
