package dev.validpath.internal.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Answers a misspelt name with the nearest real ones. */
public final class Suggestions {
  private static final int SHOWN = 3;

  private Suggestions() {}

  /** Says, for example, {@code unknown solver 'hero'; did you mean heros?}. */
  public static String unknown(String what, String given, Collection<String> known) {
    String wanted = given.toLowerCase(Locale.ROOT);
    Map<String, Integer> distances = new TreeMap<>();
    known.forEach(name -> distances.put(name, distance(wanted, name.toLowerCase(Locale.ROOT))));
    int best = distances.values().stream().min(Comparator.naturalOrder()).orElse(0);
    List<String> nearest =
        distances.keySet().stream()
            .filter(name -> distances.getOrDefault(name, 0) <= best + 1)
            .sorted(Comparator.comparing(name -> distances.getOrDefault(name, 0)))
            .limit(SHOWN)
            .toList();
    return "unknown "
        + what
        + " '"
        + given
        + "'"
        + (nearest.isEmpty() ? "" : "; did you mean " + String.join(" or ", nearest) + "?");
  }

  /** A name that is only cut short, or lacks its package, counts as near. */
  private static int distance(String given, String name) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    int unqualified = edits.apply(given, name.substring(name.lastIndexOf('.') + 1));
    return name.startsWith(given) ? 1 : Math.min(edits.apply(given, name), unqualified);
  }
}
