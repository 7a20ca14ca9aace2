package dev.validpath.internal.check.paths;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a map holds.
 *
 * @param entries the newest first; one without a value says that its key is absent
 * @param made where it was made, if every other key is absent
 */
record Table(List<Entry> entries, @Nullable Event made) implements Heap.Holding {
  /** A key and its value. An absent key has a null with the provenance of why. */
  record Entry(Value key, Value value, boolean present) {}

  private static final int MAX_ENTRIES = 12;
  private static final Table UNKNOWN = new Table(List.of(), null);

  static Table in(Invocation call, Value map) {
    Heap heap = call.executor().heap();
    Heap.Cell cell = heap.cell(map.symbol(), Table.class);
    if (cell == null) {
      return UNKNOWN;
    }
    Table known = (Table) cell.content();
    return switch (heap.trust(map.symbol(), Table.class, cell.time())) {
      case CURRENT -> known;
      case PATH_DEPENDENT, MAYBE_WRITTEN ->
          new Table(
              known.entries.stream()
                  .filter(entry -> entry.present() && !entry.value().isNull())
                  .toList(),
              null);
      case LOST -> UNKNOWN;
    };
  }

  /** The entry for a key; null if it is not known. */
  @Nullable Entry find(Invocation call, Value key) {
    for (Entry entry : entries) {
      Boolean equal = Scalars.areEqual(entry.key().symbol(), key.symbol());
      if (equal == null) {
        // Whichever way that goes, a key that was given a value still has one.
        return entries.stream()
            .filter(each -> each.key().symbol() == key.symbol())
            .findFirst()
            .filter(each -> each.present() && !each.value().isNull() && entry.present())
            .orElse(null);
      } else if (equal) {
        return entry;
      }
    }
    return made == null
        ? null
        : absent(call, key, made, "the map starts out here, and is never given the key");
  }

  static Entry absent(Invocation call, Value key, Event since, String why) {
    return new Entry(
        key,
        call.executor()
            .symbols()
            .nullValue()
            .told(Provenance.of(Provenance.Kind.UNSET, since, why).throughContainer()),
        false);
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
