package dev.validpath.internal.check;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Finding;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.LibraryCause;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.location.SourceLocation;
import dev.validpath.internal.core.location.Sources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Turns what the rules found into findings: in order, once each, and with fingerprints. */
final class Findings {
  private Findings() {}

  static List<Finding> of(List<Fault> faults, Sources sources, BiConsumer<Finding, Node> placed) {
    Map<List<Object>, Fault> distinct = new LinkedHashMap<>();
    for (Fault fault : faults) {
      distinct.merge(
          List.of(fault.rule(), SourceLocation.of(fault.node()), fault.identity().inSource()),
          fault,
          (one, other) -> other.score() > one.score() ? other : one);
    }
    List<Fault> ordered = new ArrayList<>(distinct.values());
    ordered.sort(
        Comparator.comparing((Fault fault) -> fault.node().procedure().inSource().owner().name())
            .thenComparingInt(fault -> SourceLocation.of(fault.node()).line().orElse(0))
            .thenComparingInt(fault -> fault.node().id()));
    Map<Fingerprints, Integer> counts = new HashMap<>();
    IdentityHashMap<Fault, Finding> findings = new IdentityHashMap<>();
    // Numbered from the most confident, so that --confidence changes no fingerprint.
    for (Fault fault :
        ordered.stream().sorted(Comparator.comparing(Fault::confidence).reversed()).toList()) {
      Identity identity = fault.identity();
      LibraryCause library = fault.library();
      Fingerprints equal = fault.equalFaults();
      Finding finding =
          new ReportedFinding(
              fault.rule().id(),
              fault.confidence(),
              SourceLocation.of(fault.node()),
              fault.message(),
              equal.numbered(counts.merge(equal, 1, Integer::sum)),
              new LibrarySteps(sources).fold(fault),
              fault.score(),
              fault.reasons(),
              Optional.ofNullable(fault.trigger()),
              equal,
              identity.anchor().id(),
              identity.site(),
              fault.origin(),
              LibrarySteps.restsOnClassPath(fault),
              library == null ? null : library.silencingModel());
      findings.put(fault, finding);
      placed.accept(finding, fault.node());
    }
    return ordered.stream().map(fault -> requireNonNull(findings.get(fault))).toList();
  }
}
