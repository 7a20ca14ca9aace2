package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Streams, and {@code Optional}, which is a stream of at most one whose stages run at once. */
final class Pipelines {
  private static final Attribute<Collector> COLLECTOR = Attribute.unique();

  private static final int MAX_STAGES = 32;

  /**
   * What a collector does with each member.
   *
   * @param kind the behaviour of the call that has made it
   */
  private record Collector(Behaviour kind, Invocation made) {}

  private Pipelines() {}

  /** Calls a function that a call was given, from that call or from a later one. */
  static void give(
      Invocation at, Invocation given, int function, Value member, Consumer<Value> then) {
    at.apply(
        given.argument(function),
        List.of(
            at.executor()
                .moved(member, true, word -> given.call().displayName() + " is given the " + word)),
        then);
  }

  /** Goes on with a function's result, and apart with the null that it is declared to give. */
  static void handOn(Invocation call, Value result, Consumer<Value> then) {
    Symbol symbol = result.symbol();
    if (symbol.isOftenNull() && !symbol.isObject() && !symbol.isNull()) {
      Provenance provenance =
          Provenance.of(
                  Provenance.Kind.DECLARED,
                  call.executor().event(),
                  "the function that " + call.call().displayName() + " is given may return null")
              .throughContainer();
      ifObject(
          call,
          result,
          premise -> then.accept(result),
          premise -> then.accept(Value.of(symbol).told(provenance)));
    } else {
      then.accept(call.executor().moved(result, true, word -> word + " goes on to the next stage"));
    }
  }

  static void ifObject(
      Invocation call, Value value, Consumer<Premise> object, Consumer<Premise> absent) {
    test(call, value, call.executor().symbols().nullValue(), object, absent);
  }

  /** A function's boolean may have been boxed on its way. */
  static void ifTrue(
      Invocation call, Value value, Consumer<Premise> holds, Consumer<Premise> fails) {
    Symbols symbols = call.executor().symbols();
    test(
        call,
        value.symbol().kind.isIntegral()
            ? value
            : symbols.unknown("Z", Symbol.Source.RESULT, value.symbol().inputs()),
        symbols.number(0),
        holds,
        fails);
  }

  private static void test(
      Invocation call,
      Value value,
      Value against,
      Consumer<Premise> differs,
      Consumer<Premise> same) {
    Constraints constraints = call.executor().constraints();
    Symbol left = value.symbol();
    Symbol right = against.symbol();
    boolean mayDiffer = constraints.isPossible(Comparison.NOT_EQUAL, left, right);
    if (mayDiffer != constraints.isPossible(Comparison.EQUAL, left, right)) {
      (mayDiffer ? differs : same).accept(value.premise());
      return;
    }
    Premise premise = value.premise().and(left.inputs()).open();
    call.executor()
        .choose(
            () -> {
              if (constraints.assume(Comparison.NOT_EQUAL, left, right)) {
                differs.accept(premise);
              }
            },
            () -> {
              if (constraints.assume(Comparison.EQUAL, left, right)) {
                same.accept(premise);
              }
            });
  }

  static void stage(Invocation call, Behaviour kind) {
    Pipeline longer = Pipeline.of(call.subject()).then(kind, call);
    if (!call.resultType().endsWith("Stream;")) {
      run(
          call,
          longer,
          Pipeline.Demand.ALL,
          Pipelines::keep,
          output -> finish(call, longer, output));
      return;
    }
    Runnable defer =
        () -> {
          Value stream =
              call.executor()
                  .symbols()
                  .object(
                      call.resultType(),
                      Symbol.Source.ALLOCATION,
                      Executor.inputsOf(call.operands()));
          call.executor().heap().store(stream.symbol(), Pipeline.class, longer);
          call.finish(stream);
        };
    LocalUse stream = call.call().target();
    if (longer.stages().size() > MAX_STAGES) {
      call.skip();
    } else if (stream == null
        || stream.variable().name() != null
        || stream.variable().uses().stream()
            .anyMatch(use -> use.site().effects().behaviour() != null)) {
      defer.run();
    } else {
      // It goes on to code that is not acted out, so its stages are tried here, for their faults
      // alone.
      call.executor()
          .choose(() -> longer.pull(call, demandAfter(call), Pipelines::keep, output -> {}), defer);
    }
  }

  /** How many members the chain of calls that starts here is sure to ask for. */
  private static Pipeline.Demand demandAfter(Invocation call) {
    Node node = call.node();
    Pipeline.Demand demand = Pipeline.Demand.ALL;
    for (int stages = 0;
        stages < MAX_STAGES && node.statement() instanceof Statement.Call stage;
        stages++) {
      if (node.site().effects().has(Effect.STOPS_EARLY)) {
        demand = Pipeline.Demand.UNKNOWN;
      }
      LocalUse stream = stage.target();
      if (!stage.descriptor().endsWith("Stream;")) {
        return demand;
      } else if (stream == null || stream.variable().uses().size() != 1) {
        break;
      }
      node = stream.variable().uses().get(0);
      if (!(node.statement().dereferenced() instanceof LocalUse receiver
          && receiver.variable() == stream.variable())) {
        break;
      }
    }
    return Pipeline.Demand.UNSEEN;
  }

  private static void keep(Value member, Pipeline.Output before, Consumer<Pipeline.Output> more) {
    more.accept(before.with(member));
  }

  /** Where the members that are known are not all there is to it, the run is only a guess. */
  private static void run(
      Invocation call,
      Pipeline pipeline,
      Pipeline.Demand demand,
      Pipeline.Taker taker,
      Consumer<Pipeline.Output> end) {
    if (pipeline.isExact(call)) {
      pipeline.pull(call, demand, taker, end);
    } else {
      call.guessOrSkip(() -> pipeline.pull(call, demand, taker, end));
    }
  }

  private static void finish(Invocation call, Pipeline pipeline, Pipeline.Output output) {
    finish(call, pipeline.isExact(call) ? Sequence.Extent.EXACT : Sequence.Extent.TYPICAL, output);
  }

  private static void finish(Invocation call, Sequence.Extent extent, Pipeline.Output output) {
    Sequence made = Sequence.of(call, extent, output.members());
    call.finish(
        new Sequence(made.extent(), made.members(), made.size().with(output.premise()), null)
            .inNewObject(call));
  }

  static void ofNullable(Invocation call) {
    Value value = call.argument(0);
    ifObject(
        call,
        value,
        premise ->
            finish(call, Sequence.Extent.EXACT, new Pipeline.Output(List.of(value), premise)),
        premise -> finish(call, Sequence.Extent.EXACT, new Pipeline.Output(List.of(), premise)));
  }

  private static Pipeline.Taker givenToFunction(Invocation call) {
    return (member, before, more) -> give(call, call, 0, member, result -> more.accept(before));
  }

  static void forEach(Invocation call) {
    Pipeline pipeline = Pipeline.of(call.subject());
    if (call.resultType().endsWith("Stream;")) {
      call.guessOrSkip(
          () -> pipeline.pull(call, demandAfter(call), givenToFunction(call), output -> {}));
    } else {
      run(
          call,
          pipeline,
          Pipeline.Demand.ALL,
          givenToFunction(call),
          output -> { // The result may be anything that the function has seen.
            Value result = call.isVoid() ? null : call.unknownResult();
            if (result != null) {
              Heap.within(call.operands())
                  .forEach(each -> call.executor().heap().relate(result.symbol(), each));
            }
            call.onReturn().accept(result);
          });
    }
  }

  /** A terminal operation that takes every member, and of which no more is known. */
  static void drain(Invocation call) {
    Pipeline pipeline = Pipeline.of(call.subject());
    // The JDK counts without running the stages, unless one of them may drop a member.
    boolean runs = !call.effects().has(Effect.MEASURES) || pipeline.has(Behaviour.FILTER);
    if (pipeline.stages().isEmpty() || !runs) {
      call.skip();
    } else {
      call.guessOrSkip(
          () -> pipeline.pull(call, Pipeline.Demand.ALL, Pipelines::keep, output -> {}));
    }
  }

  /** Stops with an answer at the first member for which the function gives an outcome. */
  static void match(Invocation call, boolean outcome, boolean answer) {
    Symbols symbols = call.executor().symbols();
    run(
        call,
        Pipeline.of(call.subject()),
        Pipeline.Demand.UNTIL_FOUND,
        (member, before, more) ->
            give(
                call,
                call,
                0,
                member,
                result -> {
                  Consumer<Premise> stop =
                      premise ->
                          call.finish(symbols.truth(answer).with(before.premise().and(premise)));
                  Consumer<Premise> goOn = premise -> more.accept(before.assuming(premise));
                  ifTrue(call, result, outcome ? stop : goOn, outcome ? goOn : stop);
                }),
        output -> call.finish(symbols.truth(!answer).with(output.premise())));
  }

  static void collector(Invocation call, Behaviour kind) {
    Value collector =
        call.executor()
            .symbols()
            .object(
                call.resultType(), Symbol.Source.ALLOCATION, Executor.inputsOf(call.operands()));
    collector.symbol().set(COLLECTOR, new Collector(kind, call));
    call.executor()
        .heap()
        .store(
            collector.symbol(),
            Sequence.class,
            Sequence.of(call, Sequence.Extent.PARTIAL, call.arguments()));
    call.finish(collector);
  }

  static void collect(Invocation call) {
    Pipeline pipeline = Pipeline.of(call.subject());
    if (call.arguments().isEmpty()) {
      run(
          call,
          pipeline,
          Pipeline.Demand.ALL,
          Pipelines::keep,
          output -> finish(call, pipeline, output));
      return;
    }
    Collector collector = call.argument(0).symbol().get(COLLECTOR);
    if (collector == null) {
      drain(call);
    } else if (collector.kind() == Behaviour.GATHERER) {
      run(
          call,
          pipeline,
          Pipeline.Demand.ALL,
          (member, before, more) -> {
            if (!collector.made().effects().has(Effect.REFUSES_NULL) || survives(call, member)) {
              keep(member, before, more);
            }
          },
          output -> finish(call, Sequence.Extent.TYPICAL, output));
    } else {
      int strict = collector.kind() == Behaviour.MAP_GATHERER ? 1 : 0;
      call.guessOrSkip(
          () ->
              pipeline.pull(
                  call,
                  Pipeline.Demand.ALL,
                  (member, before, more) ->
                      give(
                          call,
                          collector.made(),
                          0,
                          member,
                          key -> {
                            Consumer<Value> check =
                                result ->
                                    handOn(
                                        collector.made(),
                                        result,
                                        value -> {
                                          if (survives(call, value)) {
                                            more.accept(before);
                                          }
                                        });
                            if (strict == 0) {
                              check.accept(key);
                            } else {
                              give(call, collector.made(), strict, member, check);
                            }
                          }),
                  output -> {}));
    }
  }

  /** Whether the call goes on past an element, if it refuses null. */
  private static boolean survives(Invocation call, Value element) {
    Executor executor = call.executor();
    executor.record(Step.Kind.NORMAL, call.node(), call.activation(), Premise.NONE);
    executor.goal().inspectElement(executor, call.node(), element);
    return executor.constraints().assumeObject(element.symbol());
  }

  static void find(Invocation call) {
    run(
        call,
        Pipeline.of(call.subject()),
        Pipeline.Demand.UNTIL_FOUND,
        (member, before, more) -> {
          if (survives(call, member)) {
            finish(call, Sequence.Extent.EXACT, before.with(member));
          }
        },
        output -> finish(call, Sequence.Extent.EXACT, output));
  }

  static void orElse(Invocation call, boolean computes) {
    BiConsumer<Value, Premise> finish =
        (value, premise) ->
            call.finish(
                call.executor()
                    .moved(value, false, word -> call.call().displayName() + " returns the " + word)
                    .with(premise));
    Pipeline.of(call.subject())
        .pull(
            call,
            Pipeline.Demand.ALL,
            (member, before, more) -> finish.accept(member, before.premise()),
            output -> {
              if (computes) {
                call.apply(
                    call.argument(0),
                    List.of(),
                    value ->
                        finish.accept(
                            value.provenance() == null
                                ? value
                                : value.told(requireNonNull(value.provenance()).throughContainer()),
                            output.premise()));
              } else {
                finish.accept(call.argument(0), output.premise());
              }
            });
  }
}
