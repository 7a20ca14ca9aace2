package dev.validpath.internal.check.score;

import dev.validpath.internal.check.witness.Witness;
import dev.validpath.internal.ir.Constant;
import dev.validpath.internal.ir.Expression;
import dev.validpath.internal.ir.LocalUse;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.ir.Statement;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The reasons that look at the call that the value comes from. Some are guesses from its name. */
final class SourceClues {

  private static final Pattern LOADS = Pattern.compile("(load|read|parse).*");
  private static final Pattern SEARCHES = Pattern.compile("(find|lookup|resolve|search).*");
  private static final Pattern STORES = Pattern.compile("(set|put|add|create|register).*");

  private SourceClues() {}

  static boolean isNamedAsSearch(Candidate use) {
    return use.fromCall(call -> SEARCHES.matcher(call.name()).matches());
  }

  static boolean calleeTestsForNull(Candidate use) {
    return callee(use).anyMatch(SiteClues::testsForNull);
  }

  /** The callee that the null comes back from, or else the only one that there is. */
  private static Stream<Procedure> callee(Candidate use) {
    List<Procedure> targets = use.source().site().targets();
    Witness witness = use.witness();
    return targets.size() == 1 || witness == null
        ? targets.stream().filter(unused -> targets.size() == 1)
        : witness.fromOrigin().stream()
            .filter(step -> step.call() == use.source())
            .map(step -> step.node().procedure())
            .limit(1);
  }

  static boolean comesThroughInterface(Candidate use) {
    return !PathClues.hasEvidentOrigin(use) && use.fromCall(call -> call.owner().isInterface());
  }

  /** As in {@code settings.load(in); settings.getProperty("host")}. */
  static boolean isFromLoadedData(Candidate use) {
    return use.atOrigin(
        origin ->
            origin.node().statement() instanceof Statement.Call lookup
                && lookup.receiver() instanceof LocalUse holder
                && holder.variable().uses().stream()
                    .anyMatch(
                        other ->
                            other.statement() instanceof Statement.Call call
                                && !call.name().equals(lookup.name())
                                && LOADS.matcher(call.name()).matches()));
  }

  /** As in {@code page.setFont(font); page.getFont()}. */
  static boolean isSetBefore(Candidate use) {
    Node source = use.source();
    return !PathClues.isPlain(use)
        && source.statement() instanceof Statement.Call got
        && source.procedure().code().nodes().subList(0, source.index()).stream()
            .anyMatch(
                node ->
                    node.statement() instanceof Statement.Call call
                        && call.owner() == got.owner()
                        && STORES.matcher(call.name()).matches());
  }

  static boolean isAskedOfArgument(Candidate use) {
    Node source = use.source();
    return source.statement() instanceof Statement.Call call
        && call.receiver() instanceof LocalUse receiver
        && source.procedure().code().sourcesOf(source, receiver).stream()
            .anyMatch(given -> given.parameter() >= (source.procedure().isStatic() ? 0 : 1));
  }

  static boolean returnsNullInSeveralPlaces(Candidate use) {
    return callee(use)
            .flatMap(callee -> callee.code().nodes().stream())
            .filter(
                node ->
                    node.statement() instanceof Statement.Return result
                        && Constant.NULL.equals(result.value()))
            .count()
        >= 2;
  }

  /** As in {@code registry.get(Clock.class)}. */
  static boolean isKeyedByClass(Candidate use) {
    return use.fromCall(call -> call.descriptor().startsWith("(Ljava/lang/Class;"));
  }

  static boolean isKeyedByName(Candidate use) {
    return use.fromCall(call -> call.descriptor().startsWith("(Ljava/lang/String;"));
  }

  static boolean isConstant(Node node, Operand operand) {
    return node.procedure().code().sourcesOf(node, operand).stream()
        .allMatch(
            source ->
                source.value() instanceof Constant
                    || (source.value() instanceof Expression.FieldRead read
                        && read.field().isStatic()
                        && read.field().isFinal()));
  }
}
