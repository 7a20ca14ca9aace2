package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Behaviour;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Acts out each behaviour that a model can name. */
public final class Behaviours implements Executor.Library {
  private static final Set<Behaviour> ON_KEYS =
      EnumSet.range(Behaviour.LOOK_UP, Behaviour.REMOVE_KEY);

  @Override
  public boolean areEqual(Symbol one, Symbol other) {
    return Boolean.TRUE.equals(Scalars.areEqual(one, other));
  }

  @Override
  public boolean perform(Behaviour behaviour, Invocation call) {

    if (ON_KEYS.contains(behaviour) && Tables.mayCompareOtherwise(call)) {
      return false;
    }
    switch (behaviour) {
      case NEW_LIST -> Sequences.create(call, Sequence.exact(call, List.of()));
      case NEW_BAG -> Sequences.create(call, Sequence.of(call, Sequence.Extent.TYPICAL, List.of()));
      case NEW_HOLDER -> Sequences.createHolder(call);
      case LIST_OF -> Sequences.createOf(call, Sequence.Extent.EXACT);
      case BAG_OF -> Sequences.createOf(call, Sequence.Extent.TYPICAL);
      case COPY -> Sequences.copy(call, true);
      case BAG_COPY -> Sequences.copy(call, false);
      case ADD_LAST -> Sequences.add(call, null);
      case ADD_FIRST -> Sequences.add(call, call.executor().symbols().number(0));
      case ADD_AT -> Sequences.add(call, call.argument(0));
      case GET_AT -> {
        return Sequences.get(call, call.argument(0));
      }
      case GET_NOW -> {
        return !Futures.mayBeTooEarly(call)
            && Sequences.get(call, call.executor().symbols().number(0));
      }
      case REMOVE_AT -> {
        return Sequences.set(call, call.argument(0), null);
      }
      case SET_AT -> {
        return Sequences.set(call, call.argument(0), call.argument(1));
      }
      case SET_FIRST -> {
        return Sequences.set(call, call.executor().symbols().number(0), call.argument(0));
      }
      case GET_FIRST -> Sequences.first(call, false, false);
      case TAKE_FIRST -> Sequences.first(call, true, false);
      case PEEK_FIRST -> Sequences.first(call, false, true);
      case POLL_FIRST -> Sequences.first(call, true, true);
      case SIZE -> call.finish(Sequence.in(call, call.subject()).size());
      case IS_EMPTY -> Sequences.isEmpty(call, true);
      case IS_PRESENT -> Sequences.isEmpty(call, false);
      case CLEAR -> Sequences.clear(call);
      case ITERATOR -> Sequences.iterator(call);
      case NEXT -> Sequences.next(call);
      case CHANGE_ITERATED -> call.skip();
      case NEW_MAP -> Tables.create(call, List.of());
      case MAP_OF -> Tables.create(call, call.arguments());
      case MAP_COPY -> Tables.copy(call);
      case LOOK_UP -> {
        return Tables.lookUp(call);
      }
      case HAS_KEY -> Tables.hasKey(call);
      case PUT -> Tables.put(call);
      case PUT_IF_ABSENT -> Tables.putIfAbsent(call);
      case COMPUTE_IF_ABSENT -> Tables.computeIfAbsent(call);
      case REMOVE_KEY -> Tables.remove(call);
      case KEYS -> Tables.view(call, false);
      case VALUES -> Tables.view(call, true);
      case FOR_EACH -> Pipelines.forEach(call);
      case FILTER, MAP, PEEK, REORDER, DROP_SOME, MAP_OPTIONAL -> Pipelines.stage(call, behaviour);
      case ANY_MATCH -> Pipelines.match(call, true, true);
      case ALL_MATCH -> Pipelines.match(call, false, false);
      case NONE_MATCH -> Pipelines.match(call, true, false);
      case DRAIN -> Pipelines.drain(call);
      case COLLECT -> Pipelines.collect(call);
      case GATHERER, MAP_GATHERER, GROUP_GATHERER -> Pipelines.collector(call, behaviour);
      case SUPPLY -> Futures.supply(call);
      case THEN_APPLY -> Futures.thenApply(call);
      case HANDLE -> Futures.handle(call);
      case FIND -> Pipelines.find(call);
      case OF_NULLABLE -> Pipelines.ofNullable(call);

      case OR_ELSE -> Pipelines.orElse(call, false);
      case OR_ELSE_GET -> Pipelines.orElse(call, true);
      case BOX -> Scalars.box(call);
      case UNBOX -> Scalars.unbox(call);
      case EQUALS -> Scalars.compare(call);
      case TEXT -> {
        return Scalars.askText(call);
      }
      case ORDINAL ->
          call.finish(
              Enums.ordinal(call.executor().symbols(), call.subject().symbol(), call.call().owner())
                  .with(call.subject().premise()));
    }
    return true;
  }
}
