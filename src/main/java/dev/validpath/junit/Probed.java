package dev.validpath.junit;

import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.query.Facts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.opentest4j.AssertionFailedError;

/** The operands that an assertion is about. There are several where a compiler copied a line. */
record Probed(List<Read> reads) {
  record Read(Node node, Operand operand) {}

  private static final Pattern PLACE = Pattern.compile("(.+):(\\d{1,9})");
  private static final int MAX_STEPS = 12;

  static boolean isIn(String path, String file) {
    return path.equals(file) || path.endsWith("/" + file);
  }

  private static List<Node> nodesAt(Program program, String place) {
    Matcher parts = PLACE.matcher(place);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + place + "' is not of the form File.java:LINE");
    }
    List<Node> nodes =
        Facts.methods(program, null).stream()
            .filter(method -> isIn(method.owner().sourcePath(), parts.group(1)))
            .flatMap(method -> method.code().nodes().stream())
            .filter(node -> node.index() > 0 && node.line() == Integer.parseInt(parts.group(2)))
            .toList();
    if (nodes.isEmpty()) {
      throw new AssertionFailedError("there is no code at " + place);
    }
    if (nodes.stream().map(node -> node.procedure().owner().sourcePath()).distinct().count() > 1) {
      throw new AssertionFailedError(
          "several files match " + place + "; add the package's folders");
    }
    return nodes;
  }

  static Probed variable(Program program, String place, String name) {
    List<Node> nodes = nodesAt(program, place);
    List<Read> reads = new ArrayList<>();
    Set<String> others = new TreeSet<>();
    for (Node node : nodes) {
      // The first statement of each stretch of code for the line.
      if (node.index() == 1
          || node.procedure().code().nodes().get(node.index() - 1).line() != node.line()) {
        for (LocalVariable variable : node.procedure().code().variables()) {
          String own = variable.name();
          if (own != null && variable.isLiveAt(node)) {
            others.add(own);
            if (own.equals(name)) {
              reads.add(new Read(node, variable.asOperand()));
            }
          }
        }
      }
    }
    if (reads.isEmpty()) {
      throw new AssertionFailedError(
          "there is no variable '"
              + name
              + "' as "
              + place
              + " is entered"
              + (others.isEmpty() ? "; compile with -g" : ", only " + String.join(", ", others)));
    }
    return new Probed(reads);
  }

  /** The argument of the calls, on a line, of a method named {@code see}. */
  static Probed seen(Program program, String place) {
    List<Read> reads = new ArrayList<>();
    for (Node node : nodesAt(program, place)) {
      if (node.statement() instanceof Statement.Call call
          && call.name().equals("see")
          && call.arguments().size() == 1) {
        reads.add(new Read(node, call.arguments().get(0)));
      }
    }
    if (reads.isEmpty()) {
      throw new AssertionFailedError("there is no call of see(value) at " + place);
    }
    return new Probed(reads);
  }

  <Value> String valueIn(SolvedAnalysis<Value> solved) {
    Lattice<Value> lattice = solved.instance().lattice();
    return solved
        .instance()
        .show(
            reads.stream()
                .map(read -> solved.answers().of(read.node, read.operand))
                .reduce(lattice.bottom(), lattice::join));
  }

  /** The assignments that the value comes from within its method, with what each one reads. */
  String history(SolvedAnalysis<?> solved) {
    Set<Node> steps = new LinkedHashSet<>();
    Deque<Read> pending = new ArrayDeque<>(reads);
    while (!pending.isEmpty() && steps.size() < MAX_STEPS) {
      Read read = pending.poll();
      if (read.operand instanceof LocalUse local) {
        for (Node source :
            read.node.procedure().code().definitionsAt(read.node, local.variable())) {
          if (steps.add(source)) {
            source
                .statement()
                .operands()
                .forEach(operand -> pending.add(new Read(source, operand)));
          }
        }
      }
    }
    return steps.stream()
        .sorted(Comparator.comparingInt(Node::index))
        .map(
            step ->
                "    "
                    + SourceLocation.of(step)
                    + ": "
                    + (step.index() == 0
                        ? "from the callers of " + step.procedure().displayName()
                        : IrPrinter.statement(step) + operandValues(step, solved)))
        .collect(Collectors.joining("\n"));
  }

  private static String operandValues(Node node, SolvedAnalysis<?> solved) {
    return node.statement().operands().stream()
        .filter(LocalUse.class::isInstance)
        .map(
            operand ->
                ", with "
                    + IrPrinter.variable(((LocalUse) operand).variable())
                    + " = "
                    + solved.show(node, operand))
        .collect(Collectors.joining());
  }
}
