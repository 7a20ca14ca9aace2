package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.LocalVariable;
import dev.validpath.internal.ir.Member;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import dev.validpath.internal.jvm.ValueKind;
import dev.validpath.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which results and fields the code tests for null, and which it uses untested. These are the
 * beliefs of Engler et al., "Bugs as Deviant Behavior" (SOSP 2001).
 */
final class Beliefs {
  /**
   * How the readers of one value treat it.
   *
   * @param tests one test from each method that has any
   * @param trusting how many methods dereference it and never test it
   */
  record Usage(List<Node> tests, int trusting) {}

  private final Program program;
  private final Map<Field, List<Node>> reads = new HashMap<>();
  private final Map<Member, Usage> usages = new ConcurrentHashMap<>();

  Beliefs(Program program) {
    this.program = program;
    for (int id = 0; id < program.nodeCount(); id++) {
      Node node = program.node(id);
      if (node.statement() instanceof Statement.Assign assign
          && assign.value() instanceof Expression.FieldRead read
          && read.kind() == ValueKind.REFERENCE) {
        reads.computeIfAbsent(read.field(), unused -> new ArrayList<>()).add(node);
      }
    }
  }

  Usage ofResult(Procedure method) {
    return usages.computeIfAbsent(method, unused -> usage(callsOf(method)));
  }

  private Stream<Node> callsOf(Procedure method) {
    return IntStream.of(program.callers(method.id())).mapToObj(program::node);
  }

  /**
   * A call of a plain getter counts as a read of its field. Tests in {@code equals}, {@code
   * hashCode} and {@code toString} do not count, because an IDE writes one for every field.
   */
  Usage ofField(Field field) {
    return usages.computeIfAbsent(
        field,
        unused ->
            usage(
                reads.getOrDefault(field, List.of()).stream()
                    .flatMap(
                        read ->
                            isReturnedAtOnce(read) ? callsOf(read.procedure()) : Stream.of(read))
                    .filter(
                        read ->
                            !Set.of("equals", "hashCode", "toString")
                                .contains(read.procedure().name()))));
  }

  private static boolean isReturnedAtOnce(Node read) {
    return read.index() == 1 && read.next()[0].statement() instanceof Statement.Return;
  }

  private static Usage usage(Stream<Node> sources) {
    Map<Procedure, Node> tests = new LinkedHashMap<>();
    Set<Procedure> dereferencing = new HashSet<>();
    // `isEmpty(x)` may be a null test, so its method counts neither way.

    Set<Procedure> asking = new HashSet<>();
    sources.forEach(
        source ->
            forEachUse(
                source,
                2,
                (use, value) -> {
                  if (tests(use, value)) {
                    tests.putIfAbsent(use.procedure(), use);
                  } else if (use.statement().dereferenced() instanceof LocalUse base
                      && base.variable() == value) {
                    dereferencing.add(use.procedure());
                  } else if (use.statement() instanceof Statement.Call call
                      && call.descriptor().endsWith("Z")) {
                    asking.add(use.procedure());
                  }
                }));
    dereferencing.removeAll(tests.keySet());
    dereferencing.removeAll(asking);
    return new Usage(List.copyOf(tests.values()), dereferencing.size());
  }

  private static void forEachUse(
      Node definition, int copies, BiConsumer<Node, LocalVariable> action) {
    LocalUse target = definition.statement().target();
    for (Node use : target == null ? List.<Node>of() : target.variable().uses()) {
      if (copies > 0
          && use.statement() instanceof Statement.Assign assign
          && assign.copied() != null) {
        forEachUse(use, copies - 1, action);
      } else {
        action.accept(use, requireNonNull(target).variable());
      }
    }
  }

  private static boolean tests(Node use, LocalVariable value) {
    return use.statement() instanceof Statement.Branch branch
        && branch.nullTested() != null
        && value.isReadBy(use)
        && !CompilerMade.isNullTest(use)
        && !isAssertion(use);
  }

  private static boolean isAssertion(Node test) {
    return Arrays.stream(test.next())
        .anyMatch(
            next ->
                next.statement() instanceof Statement.Assign assign
                    && assign.value() instanceof Expression.New created
                    && created.type().name().equals("java.lang.AssertionError"));
  }
}
