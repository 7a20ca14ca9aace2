package dev.validpath.internal.check.rule;

import dev.validpath.check.Location;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Says where findings are wanted. Searching for those of low confidence takes most of a check that
 * shows them.
 */
public interface Focus {
  Focus EVERYWHERE = confident -> place -> true;

  /**
   * Takes the way to have a rule find its faults of medium and high confidence, which it then keeps
   * wherever they are.
   */
  Predicate<Location> choose(Supplier<List<Fault>> confident);

  static Predicate<Location> inMethodsOf(List<Location> places) {
    Set<String> methods =
        places.stream()
            .map(place -> place.className() + "." + place.methodName())
            .collect(Collectors.toSet());
    return place -> methods.contains(place.className() + "." + place.methodName());
  }

  /**
   * The places that a finding at one of these may have moved from: in its file, or in a method of
   * its name.
   */
  static Predicate<Location> around(List<Location> places) {
    Set<String> files = places.stream().map(Location::file).collect(Collectors.toSet());
    Set<String> methods = places.stream().map(Location::methodName).collect(Collectors.toSet());
    return place -> files.contains(place.file()) || methods.contains(place.methodName());
  }
}
