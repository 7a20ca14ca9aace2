package dev.validpath.internal.output.report;

import dev.validpath.check.Location;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.location.SourceLocation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The methods whose low findings bear on what a baseline hides, or on whether a confident entry is
 * stale. Those are the few in which the confident faults are not just the ones that were accepted.
 */
public record BaselineFocus(Baseline baseline) implements Focus {
  /** As ValidPath writes it. */
  private static final Pattern REMARK = Pattern.compile("(\\S+\\.[^.]+) [\\w-]+");

  @Override
  public Predicate<Location> choose(Supplier<List<Fault>> confident) {
    Map<String, Baseline.Entry> left = new HashMap<>(baseline.entries());
    left.values().removeIf(Baseline.Entry::low);
    Set<String> methods = new HashSet<>();
    for (Map.Entry<Fingerprints, List<Fault>> equal :
        confident.get().stream().collect(Collectors.groupingBy(Fault::equalFaults)).entrySet()) {
      List<Fault> faults = equal.getValue();
      List<Integer> acceptedSites =
          IntStream.rangeClosed(1, faults.size())
              .mapToObj(equal.getKey()::numbered)
              .flatMap(fingerprint -> Stream.ofNullable(left.remove(fingerprint)))
              .map(Baseline.Entry::site)
              .sorted()
              .toList();
      if (acceptedSites.equals(
          faults.stream().map(fault -> fault.identity().site()).sorted().toList())) {
        continue;
      }
      for (Fault fault : faults) {
        // Its equals may stand at any caller.
        if (fault.identity().anchor().procedure().inSource()
            != fault.node().procedure().inSource()) {
          return place -> true;
        }
        methods.add(Baseline.Entry.methodAt(SourceLocation.of(fault.node())));
      }
    }
    for (Baseline.Entry entry : left.values()) {
      Matcher remark = REMARK.matcher(entry.remark());
      if (!remark.matches()) {
        return place -> true;
      }
      methods.add(remark.group(1));
    }
    return place -> methods.contains(Baseline.Entry.methodAt(place));
  }
}
