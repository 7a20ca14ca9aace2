package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Descriptors;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a map holds.
 *
 * @param entries the newest first
 * @param made where it was made, if every other key is absent
 */
record Table(List<Entry> entries, @Nullable Event made) implements Heap.Holding {
  /** What is known of a key. */
  enum Presence {
    PRESENT,
    ABSENT,
    /** It was looked up, and is absent or not if the value is null. */
    ASKED
  }

  /**
   * A key and its value. An absent key has a null with the provenance of why.
   *
   * @param written whether the path has changed it, and not only found it out
   */
  record Entry(Value key, Value value, Presence presence, boolean written) {
    boolean isAbsent() {
      return presence == Presence.ABSENT;
    }

    boolean isPresent() {
      return presence == Presence.PRESENT
          || (presence == Presence.ASKED && value.symbol().isObject());
    }
  }

  private static final int MAX_ENTRIES = 12;
  private static final Table UNKNOWN = new Table(List.of(), null);

  static Table in(Invocation call, Value map) {
    Heap heap = call.executor().heap();
    Heap.Cell cell = map.symbol().cell(Table.class);
    if (cell == null) {
      return UNKNOWN;
    }
    Table known = (Table) cell.content();
    return switch (heap.trust(map.symbol(), Table.class, cell.time())) {
      case CURRENT -> known;
      case PATH_DEPENDENT, MAYBE_WRITTEN ->
          known.entries.stream()
                  .anyMatch(
                      entry -> entry.written() && (entry.isAbsent() || entry.value().isNull()))
              ? UNKNOWN
              : new Table(
                  known.entries.stream()
                      .filter(entry -> !entry.isAbsent() && !entry.value().isNull())
                      .toList(),
                  null);
      case LOST -> UNKNOWN;
    };
  }

  /** The entry for a key; null if it is not known. */
  @Nullable Entry find(Invocation call, Value key) {
    boolean mayBeReplaced = false;
    for (Entry entry : entries) {
      Boolean equal = Scalars.areEqual(entry.key().symbol(), key.symbol());
      if (equal == null && entry.written()) {
        if (!entry.isPresent() || !entry.value().symbol().isObject()) {
          return null;
        }
        mayBeReplaced = true;
      } else if (equal != null && equal) {
        // One object in place of another leaves the key with an object.
        return !mayBeReplaced
            ? entry
            : entry.value().symbol().isObject()
                ? new Entry(
                    key,
                    call.executor()
                        .symbols()
                        .object(Descriptors.OBJECT, Symbol.Source.RESULT, Premise.STATE),
                    Presence.PRESENT,
                    false)
                : null;
      }
    }
    return made == null || mayBeReplaced
        ? null
        : absent(call, key, made, "the map starts out here, and is never given the key", false);
  }

  static Entry absent(Invocation call, Value key, Event since, String why, boolean written) {
    return new Entry(
        key,
        call.executor()
            .symbols()
            .nullValue()
            .told(Provenance.of(Provenance.Kind.UNSET, since, why).throughContainer()),
        Presence.ABSENT,
        written);
  }

  Table with(Entry entry) {
    return new Table(
        Stream.concat(Stream.of(entry), entries.stream()).limit(MAX_ENTRIES).toList(),
        entries.size() < MAX_ENTRIES ? made : null);
  }

  void storeIn(Invocation call, Value map) {
    call.executor().heap().store(map.symbol(), Table.class, this);
  }

  @Override
  public List<Value> held() {
    return entries.stream().flatMap(entry -> Stream.of(entry.key(), entry.value())).toList();
  }
}
