package dev.validpath.internal.check;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.SourceLocation;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Procedure;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** Turns what the rules found into findings: in order, once each, and with fingerprints. */
final class Findings {
  private static final Pattern COUNTER = Pattern.compile("\\$\\d+");
  private static final int FINGERPRINT_BYTES = 10;

  private record Reported(
      String rule,
      Confidence confidence,
      Location location,
      String message,
      String fingerprint,
      List<TraceStep> trace)
      implements Finding {
    @Override
    public String toString() {
      return location + ": " + message + " [" + rule + "]";
    }
  }

  private Findings() {}

  static List<Finding> of(List<Fault> faults, BiConsumer<Finding, Node> placed) {
    // The compiler copies a finally block once for each way out of its try.
    Map<List<Object>, Fault> distinct = new LinkedHashMap<>();
    for (Fault fault : faults) {
      Node node = fault.node();
      List<Object> key =
          List.of(
              fault.rule(),
              node.procedure().inSource(),
              node.line() > 0 ? node.line() : node,
              fault.subject());
      distinct.merge(
          key,
          fault,
          (one, other) -> other.confidence().compareTo(one.confidence()) > 0 ? other : one);
    }
    List<Fault> ordered = new ArrayList<>(distinct.values());
    ordered.sort(
        Comparator.comparing((Fault fault) -> fault.node().procedure().inSource().owner().name())
            .thenComparingInt(fault -> fault.node().line())
            .thenComparingInt(fault -> fault.node().id()));
    Map<String, Integer> occurrences = new HashMap<>();
    IdentityHashMap<Fault, String> fingerprints = new IdentityHashMap<>();
    // Counted from the most confident, so that --confidence changes no fingerprint.
    for (Fault fault :
        ordered.stream().sorted(Comparator.comparing(Fault::confidence).reversed()).toList()) {
      String identity = identity(fault);
      fingerprints.put(
          fault, digest(identity + "\n" + occurrences.merge(identity, 1, Integer::sum)));
    }
    List<Finding> findings = new ArrayList<>();
    for (Fault fault : ordered) {
      String fingerprint = requireNonNull(fingerprints.get(fault));
      findings.add(
          new Reported(
              fault.rule().id(),
              fault.confidence(),
              SourceLocation.of(fault.node()),
              fault.message(),
              fingerprint,
              List.copyOf(fault.trace())));
      placed.accept(findings.get(findings.size() - 1), fault.node());
    }
    return List.copyOf(findings);
  }

  /** Leaves out lines, and the counters in the names of lambdas and anonymous classes. */
  private static String identity(Fault fault) {
    Procedure method = fault.node().procedure().inSource();
    String descriptor = method.is(Opcodes.ACC_SYNTHETIC) ? "" : method.descriptor();
    return fault.rule().id()
        + "\n"
        + COUNTER.matcher(method + descriptor + "\n" + fault.subject()).replaceAll("\\$");
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
              0,
              FINGERPRINT_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
