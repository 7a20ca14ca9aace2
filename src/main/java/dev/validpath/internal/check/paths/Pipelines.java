package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Streams and {@code Optional}, which is a stream of at most one. A stage runs as soon as it is
 * added, on members that stand for all, so a value goes through the stages in the right order.
 */
final class Pipelines {
  private static final int MAX_STAGES = 32;

  private Pipelines() {}

  /**
   * Whether a stage is added to a stream that is kept, so that other code may run before it does.
   */
  static boolean runsLater(Invocation call) {
    if (!call.call().descriptor().contains("(Ljava/util/function/")) {
      return false;
    }
    Node node = call.node();
    int stages = 0;
    while (node.statement() instanceof Statement.Call stage
        && Descriptors.result(stage.descriptor()).endsWith("Stream;")) {
      LocalUse stream = stage.target();
      if (stream == null
          || stream.variable().name() != null
          || stream.variable().uses().size() != 1
          || stream.variable().onlyDefinition() == null
          || ++stages > MAX_STAGES) {
        return true;
      }
      node = stream.variable().uses().get(0);
    }
    return !(node.statement() instanceof Statement.Call
        || node.statement() instanceof Statement.Return);
  }

  /**
   * Gives each member to the call's function, and goes on with what {@code keep} makes of the
   * results.
   */
  private static void eachThrough(
      Invocation call,
      List<Value> members,
      BiFunction<Value, Value, Fate> keep,
      Consumer<List<Value>> then) {
    step(call, members, List.of(), keep, then);
  }

  /** Decides what becomes of one member. */
  private interface Fate {
    void decide(Consumer<Value> kept, Runnable dropped);
  }

  private static void step(
      Invocation call,
      List<Value> left,
      List<Value> done,
      BiFunction<Value, Value, Fate> keep,
      Consumer<List<Value>> then) {
    if (left.isEmpty()) {
      then.accept(done);
      return;
    }
    List<Value> rest = left.subList(1, left.size());
    Value member =
        call.executor()
            .moved(left.get(0), true, word -> call.call().displayName() + " is given the " + word);
    call.apply(
        call.argument(0),
        List.of(member),
        result ->
            keep.apply(left.get(0), result)
                .decide(
                    kept ->
                        step(
                            call,
                            rest,
                            Stream.concat(done.stream(), Stream.of(kept)).toList(),
                            keep,
                            then),
                    () -> step(call, rest, done, keep, then)));
  }

  private static void stage(Invocation call, BiFunction<Value, Value, Fate> keep) {
    sample(
        call,
        source ->
            eachThrough(
                call,
                source.members(),
                keep,
                members ->
                    call.finish(source.with(call, source.extent(), members).inNewObject(call))));
  }

  /** An {@code Optional} keeps its sample, so that it answers alike when it is asked again. */
  private static void sample(Invocation call, Consumer<Sequence> then) {
    Sequence source = Sequence.in(call, call.subject());
    if (source.extent() != Sequence.Extent.EXACT || source.size().premise() != Premise.NONE) {
      call.mayRunFunctions();
    }
    source.sample(
        call,
        sampled -> {
          if (source.extent() == Sequence.Extent.PARTIAL
              && call.call().owner().name().equals("java.util.Optional")) {
            sampled
                .members()
                .forEach(member -> call.executor().constraints().assumeObject(member.symbol()));
            sampled.storeIn(call, call.subject());
          }
          then.accept(sampled);
        });
  }

  private static void test(
      Invocation call,
      Comparison test,
      Value value,
      Value against,
      Runnable holds,
      Runnable fails) {
    Constraints constraints = call.executor().constraints();
    Symbol left = value.symbol();
    Symbol right = against.symbol();
    if ((left.isNull() || left.isObject()) && !right.isNull()) {
      call.executor().choose(holds, fails);
    } else {
      call.executor()
          .choose(
              () -> {
                if (constraints.assume(test, left, right)) {
                  holds.run();
                }
              },
              () -> {
                if (constraints.assume(test.negated(), left, right)) {
                  fails.run();
                }
              });
    }
  }

  static void filter(Invocation call) {
    stage(
        call,
        (member, passes) ->
            (kept, dropped) ->
                test(
                    call,
                    Comparison.NOT_EQUAL,
                    passes,
                    call.executor().symbols().number(0),
                    () -> kept.accept(member),
                    dropped));
  }

  static void map(Invocation call) {
    stage(
        call,
        (member, result) ->
            (kept, dropped) -> {
              Symbol symbol = result.symbol();
              if (symbol.isOftenNull() && !symbol.isObject() && !symbol.isNull()) {
                Provenance provenance =
                    Provenance.of(
                            Provenance.Kind.DECLARED,
                            call.executor().event(),
                            "the function that "
                                + call.call().displayName()
                                + " is given may return null")
                        .throughContainer();
                ifObject(
                    call,
                    result,
                    () -> kept.accept(result),
                    () -> kept.accept(Value.of(symbol).told(provenance)));
              } else {
                kept.accept(
                    call.executor()
                        .moved(result, true, word -> word + " goes on to the next stage"));
              }
            });
  }

  static void mapOptional(Invocation call) {
    stage(
        call,
        (member, result) ->
            (kept, dropped) -> ifObject(call, result, () -> kept.accept(result), dropped));
  }

  static void peek(Invocation call) {
    stage(call, (member, result) -> (kept, dropped) -> kept.accept(member));
  }

  private static void ifObject(Invocation call, Value value, Runnable object, Runnable absent) {
    test(call, Comparison.NOT_EQUAL, value, call.executor().symbols().nullValue(), object, absent);
  }

  static void ofNullable(Invocation call) {
    Value value = call.argument(0);
    Premise premise =
        value
            .premise()
            .and(
                value.isNull() || value.symbol().isObject()
                    ? Premise.NONE
                    : value.symbol().inputs().and(Premise.CHOICE));
    Consumer<List<Value>> finish =
        members ->
            call.finish(
                new Sequence(
                        Sequence.Extent.EXACT,
                        members,
                        call.executor().symbols().number(members.size()).with(premise),
                        null)
                    .inNewObject(call));
    ifObject(call, value, () -> finish.accept(List.of(value)), () -> finish.accept(List.of()));
  }

  static void forEach(Invocation call) {
    sample(
        call,
        source ->
            eachThrough(
                call,
                source.members(),
                (member, result) -> (kept, dropped) -> dropped.run(),
                unused -> call.finish()));
  }

  /** Keeps the members and forgets their order; with {@code mayDrop}, also that there are any. */
  static void reorder(Invocation call, boolean mayDrop) {
    sample(
        call,
        source -> {
          Consumer<List<Value>> finish =
              members -> {
                Sequence rest = source.with(call, Sequence.Extent.TYPICAL, members);
                call.finish(
                    new Sequence(
                            rest.extent(),
                            members,
                            rest.size().with(mayDrop ? Premise.CHOICE : Premise.NONE),
                            null)
                        .inNewObject(call));
              };
          List<Value> members =
              mayDrop ? source.members().stream().map(Value::doubted).toList() : source.members();
          if (mayDrop) {
            call.executor().choose(() -> finish.accept(members), () -> finish.accept(List.of()));
          } else {
            finish.accept(members);
          }
        });
  }

  /** Only a collector that gathers the members as they are is acted out. */
  static boolean collect(Invocation call) {
    boolean gathers =
        call.arguments().isEmpty()
            || (call.arguments().size() == 1
                && call.argument(0).symbol().attribute(Behaviour.GATHERER) != null);
    if (gathers) {
      Sequence source = Sequence.in(call, call.subject());
      call.finish(
          (source.extent() == Sequence.Extent.EXACT && !call.arguments().isEmpty()
                  ? source.with(call, Sequence.Extent.TYPICAL, source.members())
                  : source)
              .inNewObject(call));
    }
    return gathers;
  }

  static void gatherer(Invocation call) {
    Value collector = call.unknownResult();
    collector.symbol().setAttribute(Behaviour.GATHERER, true);
    call.finish(collector);
  }

  static void find(Invocation call) {
    sample(
        call,
        source -> {
          List<Value> found = source.members().stream().limit(1).toList();
          if (found.stream()
              .allMatch(member -> call.executor().constraints().assumeObject(member.symbol()))) {
            Premise premise =
                source
                    .size()
                    .premise()
                    .and(source.extent() == Sequence.Extent.EXACT ? Premise.NONE : Premise.CHOICE);
            call.finish(
                new Sequence(
                        Sequence.Extent.EXACT,
                        found,
                        call.executor().symbols().number(found.size()).with(premise),
                        null)
                    .inNewObject(call));
          }
        });
  }

  static void orElse(Invocation call, boolean computes) {
    sample(
        call,
        source -> {
          Consumer<Value> finish =
              value ->
                  call.finish(
                      call.executor()
                          .moved(
                              value,
                              false,
                              word -> call.call().displayName() + " returns the " + word)
                          .with(source.size().premise()));
          if (!source.members().isEmpty()) {
            finish.accept(source.members().get(0));
          } else if (computes) {
            call.apply(
                call.argument(0),
                List.of(),
                value ->
                    finish.accept(
                        value.provenance() == null
                            ? value
                            : value.told(requireNonNull(value.provenance()).throughContainer())));
          } else {
            finish.accept(call.argument(0));
          }
        });
  }
}
