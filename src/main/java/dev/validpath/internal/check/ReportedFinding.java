package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.Location;
import dev.validpath.check.TraceStep;
import dev.validpath.internal.check.rule.Origin;
import dev.validpath.internal.core.fingerprint.Fingerprints;
import dev.validpath.internal.core.fingerprint.Identity;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A finding, with what baselines and reports need beyond its public face.
 *
 * @param equalFaults the fingerprints that it may have, depending on what else its method has
 * @param anchor the number of the statement that fails
 * @param site as {@link Identity#site()} gives it
 * @param restsOnClassPath whether another class path could make it come or go
 * @param silencingModel the line for a models file that removes its origin, if that is a library
 */
public record ReportedFinding(
    String rule,
    Confidence confidence,
    Location location,
    String message,
    String fingerprint,
    List<TraceStep> trace,
    double score,
    List<String> reasons,
    Optional<String> trigger,
    Fingerprints equalFaults,
    int anchor,
    int site,
    @Nullable Origin origin,
    boolean restsOnClassPath,
    @Nullable String silencingModel)
    implements Finding {
  /** Only ValidPath implements {@link Finding}, and always by this class. */
  public static ReportedFinding of(Finding finding) {
    return (ReportedFinding) finding;
  }

  @Override
  public String toString() {
    return location + ": " + message + " [" + rule + "]";
  }
}
