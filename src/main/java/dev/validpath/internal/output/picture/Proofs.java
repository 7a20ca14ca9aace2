package dev.validpath.internal.output.picture;

import com.google.common.collect.Maps;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.shape.HeapProperty;
import dev.validpath.internal.shape.Shapes;
import dev.validpath.internal.shape.Shapes.Verdict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the shape analysis proved, for each dereference and each method. */
final class Proofs {
  static final String LOSSLESS = "lossless";

  /**
   * The verdicts on a method, each by the name of its property.
   *
   * @param own those on its result, and {@link #LOSSLESS}
   * @param atEnd those on {@code this}, its arguments and the statics, by subject
   */
  record OfMethod(Map<String, Verdict> own, Map<String, Map<String, Verdict>> atEnd) {}

  final Map<Node, Verdict> dereferences = new LinkedHashMap<>();
  final Map<Procedure, OfMethod> methods = new LinkedHashMap<>();
  private final Shapes shapes;

  Proofs(Program program, Shapes shapes) {
    this.shapes = shapes;
    for (Procedure method :
        program.applicationProcedures().stream()
            .sorted(
                Comparator.comparing((Procedure each) -> each.owner().name())
                    .thenComparingInt(each -> each.code().start().line()))
            .toList()) {
      method.code().nodes().stream()
          .filter(node -> shapes.dereferences(node) && shapes.reaches(node))
          .forEach(node -> dereferences.put(node, shapes.isSafe(node)));
      Map<String, Function<HeapProperty, Verdict>> subjects =
          method.isClassInitializer() ? Map.of() : shapes.atEnd(method);
      boolean usesObjects =
          method.code().nodes().stream()
              .anyMatch(
                  node ->
                      node.statement().dereferenced() != null
                          && (shapes.dereferences(node)
                              || (node.statement() instanceof Statement.FieldWrite
                                  && !method.isConstructor())));
      if (shapes.reaches(method.code().exit())
          && (usesObjects
              || shapes.returnsObjects(method)
              || (!subjects.isEmpty() && !method.isConstructor()))) {
        Map<String, Verdict> own =
            shapes.returnsObjects(method)
                ? verdicts(property -> shapes.resultHas(method, property))
                : new LinkedHashMap<>();
        own.put(LOSSLESS, shapes.losesNothing(method));
        methods.put(
            method,
            new OfMethod(own, new LinkedHashMap<>(Maps.transformValues(subjects, this::verdicts))));
      }
    }
  }

  private Map<String, Verdict> verdicts(Function<HeapProperty, Verdict> ask) {
    Map<String, Verdict> verdicts = new LinkedHashMap<>();
    shapes.properties().stream()
        .filter(property -> property != HeapProperty.ASCENDING || !shapes.fields().keys.isEmpty())
        .forEach(property -> verdicts.put(property.label(), ask.apply(property)));
    return verdicts;
  }

  /** Whether a property is reported somewhere, and proved wherever it is. */
  boolean holdsThroughout(String property) {
    List<Verdict> all = verdictsOn(property);
    return !all.isEmpty() && all.stream().allMatch(Verdict::proved);
  }

  List<Verdict> verdictsOn(String property) {
    return methods.values().stream()
        .flatMap(each -> Stream.concat(Stream.of(each.own()), each.atEnd().values().stream()))
        .flatMap(verdicts -> Stream.ofNullable(verdicts.get(property)))
        .toList();
  }
}
