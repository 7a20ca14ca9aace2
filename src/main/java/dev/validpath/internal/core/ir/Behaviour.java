package dev.validpath.internal.core.ir;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a library method does with values, where {@code check} can act that out. {@code
 * docs/models.md} explains each.
 */
public enum Behaviour {
  NEW_LIST(0),
  NEW_BAG(0),
  NEW_HOLDER(0),
  LIST_OF(0),
  BAG_OF(0),
  COPY(1),
  BAG_COPY(1),
  ADD_LAST(2),
  ADD_FIRST(2),
  ADD_AT(3),
  GET_AT(2),
  REMOVE_AT(2),
  SET_AT(3),
  SET_FIRST(2),
  GET_FIRST(1),
  TAKE_FIRST(1),
  PEEK_FIRST(1),
  POLL_FIRST(1),
  SIZE(1),
  IS_EMPTY(1),
  IS_PRESENT(1),
  CLEAR(1),
  ITERATOR(1),
  NEXT(1),
  CHANGE_ITERATED(1),
  NEW_MAP(0),
  MAP_OF(0),
  MAP_COPY(1),
  LOOK_UP(2),
  HAS_KEY(2),
  PUT(3),
  PUT_IF_ABSENT(3),
  COMPUTE_IF_ABSENT(3),
  REMOVE_KEY(2),
  KEYS(1),
  VALUES(1),
  FOR_EACH(2),
  FILTER(2),
  MAP(2),
  PEEK(2),
  REORDER(1),
  DROP_SOME(1),
  COLLECT(1),
  GATHERER(0),
  MAP_GATHERER(2),
  GROUP_GATHERER(1),
  FIND(1),
  ANY_MATCH(2),
  ALL_MATCH(2),
  NONE_MATCH(2),
  DRAIN(1),
  SUPPLY(1),
  THEN_APPLY(2),
  HANDLE(2),
  GET_NOW(1),
  OF_NULLABLE(1),
  MAP_OPTIONAL(2),
  OR_ELSE(2),
  OR_ELSE_GET(2),
  BOX(1),
  UNBOX(1),
  EQUALS(2),
  TEXT(1),
  ORDINAL(1);

  private static final Map<String, Behaviour> BY_SPELLING =
      Stream.of(values())
          .collect(
              Collectors.toUnmodifiableMap(
                  each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'), each -> each));
  private static final Set<Behaviour> MAKERS =
      EnumSet.of(
          NEW_LIST,
          NEW_BAG,
          NEW_HOLDER,
          LIST_OF,
          BAG_OF,
          COPY,
          BAG_COPY,
          NEW_MAP,
          MAP_OF,
          MAP_COPY,
          GATHERER,
          MAP_GATHERER,
          GROUP_GATHERER,
          SUPPLY,
          OF_NULLABLE,
          BOX,
          EQUALS);

  /** How many operands it reads, counting the receiver. */
  private final int operands;

  Behaviour(int operands) {
    this.operands = operands;
  }

  public static Set<String> spellings() {
    return BY_SPELLING.keySet();
  }

  public static @Nullable Behaviour named(String spelling) {
    return BY_SPELLING.get(spelling);
  }

  public boolean makesContainer() {
    return MAKERS.contains(this) && this != BOX && this != EQUALS && this != GATHERER;
  }

  /**
   * Whether a method has the operands for it. A line without a parameter list may cover one that
   * has not.
   */
  public boolean suits(boolean hasReceiver, String descriptor) {
    int arguments = Descriptors.parameters(descriptor).size();
    boolean needsArgument =
        MAKERS.contains(this) && this != COPY && this != BAG_COPY && this != EQUALS;
    return (hasReceiver || MAKERS.contains(this))
        && arguments + (hasReceiver && !needsArgument ? 1 : 0) >= operands;
  }
}
