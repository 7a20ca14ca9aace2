package dev.validpath.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Subjects, such as a method or an option, each with the traits that users may rely on. Traits are
 * worded so that gaining one is harmless: {@code optional}, not {@code required}.
 */
final class Promises {
  private final SortedMap<String, SortedSet<String>> traits = new TreeMap<>();

  /** Reads lines of a subject and its traits, with tabs between. */
  static Promises read(Path file) throws IOException {
    Promises promises = new Promises();
    for (String line : Files.readAllLines(file)) {
      List<String> cells = List.of(line.split("\t", -1));
      promises.add(cells.get(0), cells.subList(1, cells.size()).toArray(String[]::new));
    }
    return promises;
  }

  void write(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    traits.forEach(
        (subject, own) -> {
          text.append(subject);
          own.forEach(trait -> text.append('\t').append(trait));
          text.append('\n');
        });
    Files.writeString(file, text);
  }

  Promises add(String subject, String... more) {
    Collections.addAll(traits.computeIfAbsent(subject, unused -> new TreeSet<>()), more);
    return this;
  }

  void addIf(boolean holds, String subject, String trait) {
    if (holds) {
      add(subject, trait);
    }
  }

  Set<String> subjects() {
    return Collections.unmodifiableSet(traits.keySet());
  }

  boolean has(String subject, String trait) {
    return traits.containsKey(subject) && traits.get(subject).contains(trait);
  }

  Promises without(String trait) {
    Promises rest = new Promises();
    traits.forEach((subject, own) -> rest.traits.put(subject, new TreeSet<>(own)));
    rest.traits.values().forEach(own -> own.remove(trait));
    return rest;
  }

  /** Describes each subject that is gone or has lost a trait. */
  List<String> brokenIn(Promises today) {
    List<String> broken = new ArrayList<>();
    traits.forEach(
        (subject, promised) -> {
          Set<String> kept = today.traits.get(subject);
          if (kept == null) {
            broken.add(subject + " is gone");
          } else if (!kept.containsAll(promised)) {
            broken.add(subject + " lost " + minus(promised, kept) + gained(minus(kept, promised)));
          }
        });
    return broken;
  }

  private static String gained(List<String> traits) {
    return traits.isEmpty() ? "" : " and gained " + traits;
  }

  private static List<String> minus(Set<String> some, Set<String> others) {
    return some.stream().filter(each -> !others.contains(each)).toList();
  }
}
