package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A stream with the stages that are still to run. Nothing runs until a terminal operation pulls the
 * source's members through them, one by one.
 */
record Pipeline(Value source, List<Stage> stages) implements Heap.Holding {
  /** One intermediate operation. */
  record Stage(Behaviour kind, Invocation added) {}

  /**
   * What has come out so far.
   *
   * @param premise what the filters have assumed
   */
  record Output(List<Value> members, Premise premise) {
    Output with(Value member) {
      return new Output(Stream.concat(members.stream(), Stream.of(member)).toList(), premise);
    }

    Output assuming(Premise more) {
      return new Output(members, premise.and(more));
    }
  }

  /** How many members a terminal operation asks for. */
  enum Demand {
    ALL,
    /** Those up to the one at which its {@link Taker} stops. */
    UNTIL_FOUND,
    /** The first, and perhaps more. */
    UNKNOWN,
    /** Most likely the first, but no terminal operation is in sight. */
    UNSEEN
  }

  /** What a terminal operation does with a member. It stops early by not asking for more. */
  interface Taker {
    void take(Value member, Output before, Consumer<Output> more);
  }

  static Pipeline of(Value stream) {
    Heap.Cell cell = stream.symbol().cell(Pipeline.class);
    return cell != null ? (Pipeline) cell.content() : new Pipeline(stream, List.of());
  }

  Pipeline then(Behaviour kind, Invocation call) {
    return new Pipeline(
        source, Stream.concat(stages.stream(), Stream.of(new Stage(kind, call))).toList());
  }

  boolean has(Behaviour kind) {
    return stages.stream().anyMatch(stage -> stage.kind() == kind);
  }

  /** Whether to pull the members that are known is all that really happens. */
  boolean isExact(Invocation call) {
    Sequence known = Sequence.in(call, source);
    return isOptional(call)
        || ((known.extent() == Sequence.Extent.EXACT || known.size().symbol().high() == 0)
            && !has(Behaviour.REORDER)
            && !has(Behaviour.DROP_SOME));
  }

  private static boolean isOptional(Invocation call) {
    return call.call().owner().name().equals("java.util.Optional");
  }

  /** Runs the stages on members that stand for all. One that may never be got to is not blamed. */
  void pull(Invocation call, Demand demand, Taker taker, Consumer<Output> end) {
    Sequence known = Sequence.in(call, source);
    if (known.extent() != Sequence.Extent.EXACT || known.size().premise() != Premise.NONE) {
      call.mayRunFunctions();
      stages.forEach(stage -> stage.added().mayRunFunctions());
    }
    known.sample(
        call,
        sampled -> {
          if (known.extent() == Sequence.Extent.PARTIAL && isOptional(call)) {
            // It keeps its sample, so that it answers alike when it is asked again.
            sampled
                .members()
                .forEach(member -> call.executor().constraints().assumeObject(member.symbol()));
            sampled.storeIn(call, source);
          }
          List<Value> members = new ArrayList<>(sampled.members());
          boolean shuffled = known.extent() != Sequence.Extent.EXACT || has(Behaviour.REORDER);
          boolean unsure =
              has(Behaviour.DROP_SOME)
                  || demand == Demand.UNKNOWN
                  || demand == Demand.UNSEEN
                  || (demand == Demand.UNTIL_FOUND && shuffled);
          for (int i = shuffled ? 0 : 1; i < members.size() && members.size() > 1 && unsure; i++) {
            members.set(i, members.get(i).doubted());
          }
          if (demand == Demand.UNSEEN) {
            members.replaceAll(member -> member.with(Premise.STATE));
          }
          new Run(this, call, members, call.executor().now(), taker, end)
              .from(0, new Output(List.of(), sampled.size().premise()));
        });
  }

  private record Run(
      Pipeline pipeline,
      Invocation call,
      List<Value> members,
      int started,
      Taker taker,
      Consumer<Output> end) {
    void from(int position, Output output) {
      if (!isOptional(call)
          && call.executor().heap().trust(pipeline.source().symbol(), Sequence.class, started)
              == Heap.Trust.LOST) {
        call.skip(); // A function has changed the source.
      } else if (position == members.size()) {
        end.accept(output);
      } else {
        through(0, members.get(position), output, later -> from(position + 1, later));
      }
    }

    private void through(int index, Value member, Output output, Consumer<Output> more) {
      if (index == pipeline.stages().size()) {
        taker.take(member, output, more);
        return;
      }
      Stage stage = pipeline.stages().get(index);
      if (stage.kind() == Behaviour.REORDER || stage.kind() == Behaviour.DROP_SOME) {
        boolean drops = stage.kind() == Behaviour.DROP_SOME;
        through(
            index + 1,
            drops ? member.doubted() : member,
            output.assuming(drops ? Premise.ANSWER : Premise.NONE),
            more);
        return;
      }
      // The method that added the stage may have returned by now.
      Invocation at = stage.added().activation() == call.activation() ? stage.added() : call;
      Pipelines.give(
          at,
          stage.added(),
          0,
          member,
          result -> {
            switch (stage.kind()) {
              case FILTER ->
                  Pipelines.ifTrue(
                      call,
                      result,
                      premise ->
                          through(
                              index + 1,
                              member.with(premise.ofUncomputed()),
                              output.assuming(premise),
                              more),
                      premise -> more.accept(output.assuming(premise)));
              case MAP ->
                  Pipelines.handOn(
                      stage.added(), result, mapped -> through(index + 1, mapped, output, more));
              case MAP_OPTIONAL ->
                  Pipelines.ifObject(
                      call,
                      result,
                      premise -> through(index + 1, result, output.assuming(premise), more),
                      premise -> more.accept(output.assuming(premise)));
              default -> through(index + 1, member, output, more);
            }
          });
    }
  }

  @Override
  public List<Value> held() {
    return Stream.concat(
            Stream.of(source), stages.stream().flatMap(stage -> stage.added().arguments().stream()))
        .toList();
  }
}
