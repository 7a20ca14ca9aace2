package dev.validpath.internal.output.picture;

import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The part of a supergraph that is drawn: some methods, and their callees to a depth. */
public final class Excerpt {
  private static final int MAX_STATEMENTS = 400;
  private static final int MAX_LABEL_LENGTH = 44;

  final Program program;

  /** The methods, by their distance in calls. */
  final List<List<Procedure>> levels = new ArrayList<>();

  private final boolean hidesExceptions;
  private final Set<Procedure> shown = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  public Excerpt(Program program, List<Procedure> roots, int depth, boolean hidesExceptions) {
    this.program = program;
    this.hidesExceptions = hidesExceptions;
    if (hidesExceptions) {
      notes.add("Exceptional edges are hidden");
    }
    int statements = 0;
    for (List<Procedure> level = roots; !level.isEmpty(); ) {
      statements += level.stream().mapToInt(method -> method.code().nodes().size()).sum();
      if (levels.size() > depth || (!levels.isEmpty() && statements > MAX_STATEMENTS)) {
        notes.add(
            "Cut at --depth "
                + (levels.size() - 1)
                + (levels.size() > depth ? "" : ", because more would be too large to read")
                + ": "
                + level.size()
                + (level.size() == 1 ? " callee is" : " callees are")
                + " not drawn");
        break;
      }
      levels.add(level);
      shown.addAll(level);
      level =
          level.stream()
              .flatMap(method -> method.code().nodes().stream())
              .flatMapToInt(node -> IntStream.of(program.callees(node.id())))
              .distinct()
              .mapToObj(program::procedure)
              .filter(callee -> !shown.contains(callee))
              .toList();
    }
  }

  Picture newPicture(String title) {
    Picture picture = new Picture(title + " of " + levels.get(0).get(0));
    notes.forEach(picture::note);
    return picture;
  }

  List<Node> nodesOf(Procedure method) {
    return method.code().nodes().stream().filter(this::shows).toList();
  }

  boolean shows(Node node) {
    return node.isReachable()
        && !(hidesExceptions && node == node.procedure().code().exceptionalExit());
  }

  boolean shows(Picture.Kind kind) {
    return !hidesExceptions
        || (kind != Picture.Kind.EXCEPTIONAL && kind != Picture.Kind.EXCEPTIONAL_RETURN);
  }

  List<Procedure> calleesAt(Node node) {
    return IntStream.of(program.callees(node.id()))
        .mapToObj(program::procedure)
        .filter(shown::contains)
        .toList();
  }

  static String label(Node node) {
    return label(node, IrPrinter.statement(node));
  }

  static String label(Node node, String statement) {
    String text =
        node == node.procedure().code().exceptionalExit()
            ? "exit by exception"
            : (node.line() > 0 && node.index() > 0 ? node.line() + ": " : "") + statement;
    return text.length() <= MAX_LABEL_LENGTH
        ? text
        : text.substring(0, MAX_LABEL_LENGTH - 3) + "...";
  }

  int labelWidth(Procedure method) {
    return Picture.CHARACTER_WIDTH
        * nodesOf(method).stream().mapToInt(node -> label(node).length()).max().orElse(0);
  }

  Picture.Kind kindOf(Node from, Node to) {
    return to.receivesException()
        ? Picture.Kind.EXCEPTIONAL
        : program.callees(from.id()).length > 0 ? Picture.Kind.CALL_TO_RETURN : Picture.Kind.NORMAL;
  }

  /** Visits each exit of the drawn callees with each return site that it leads to. */
  void forEachReturn(Node call, BiConsumer<Node, Node> action) {
    for (Procedure callee : calleesAt(call)) {
      for (Node exit : List.of(callee.code().exit(), callee.code().exceptionalExit())) {
        Arrays.stream(call.edges())
            .map(Edge::target)
            .filter(site -> shows(exit) && program.returnsTo(call.id(), exit.id(), site.id()))
            .forEach(site -> action.accept(exit, site));
      }
    }
  }

  static Picture.Kind returnKind(Node exit) {
    return exit.receivesException() ? Picture.Kind.EXCEPTIONAL_RETURN : Picture.Kind.RETURN;
  }
}
