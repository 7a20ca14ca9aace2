package dev.validpath.internal.core.library;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.validpath.internal.support.Resources;
import java.util.List;
import java.util.Set;

/** A bundled file in which each line is a word, and names that it holds for. */
record NameTable(SetMultimap<String, String> names) {
  static NameTable read(String file) {
    SetMultimap<String, String> names = HashMultimap.create();
    Resources.text(NameTable.class, file)
        .lines()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" ", -1)))
        .forEach(words -> names.putAll(words.get(0), words.subList(1, words.size())));
    return new NameTable(names);
  }

  Set<String> get(String word) {
    return Set.copyOf(names.get(word));
  }
}
