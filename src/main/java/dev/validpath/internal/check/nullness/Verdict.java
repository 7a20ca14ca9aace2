package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How far a suspicion is believed.
 *
 * @param sum of the weights of its reasons
 */
public record Verdict(Confidence confidence, int sum) {
  /** A use with no origin in sight is not worth even a low finding this far below the threshold. */
  private static final int MIN_SUM_WITHOUT_ORIGIN = -220;

  private static final int MIN_SUM_OF_SKETCH = -10;

  /** What a trigger adds, and what its lack takes away in an application. */
  private static final int WITH_TRIGGER = 100;

  private static final int WITHOUT_TRIGGER = -90;

  /** For what would be medium, if another finding did not say the same. */
  static final Verdict REPEATED = new Verdict(Confidence.LOW, -1);

  /** Whether a path whose conditions are still to be checked might reach the threshold. */
  static boolean isPromising(Set<Reason> reasons) {
    return Weights.FITTED.sum(reasons) >= MIN_SUM_OF_SKETCH;
  }

  /** Null if it is not worth showing at all. */
  static @Nullable Verdict of(Suspicion suspicion, Confidence lowest) {
    int fitted = Weights.FITTED.sum(suspicion.reasons());
    int sum =
        suspicion.trigger() != null
            ? WITH_TRIGGER + Math.max(0, fitted)
            : fitted + (suspicion.needsTrigger() ? WITHOUT_TRIGGER : 0);
    if (sum < 0 && !suspicion.manifest() && lowest != Confidence.LOW) {
      return null;
    }
    boolean believed = suspicion.candidate().route() == Route.BELIEVED;
    if (believed && (fitted < MIN_SUM_WITHOUT_ORIGIN || suspicion.refuted().getAsBoolean())) {
      return null;
    }
    if ((sum < 0 && !suspicion.manifest()) || !mayBeShown(suspicion)) {
      return new Verdict(Confidence.LOW, Math.min(sum, -1));
    }
    return new Verdict(suspicion.manifest() ? Confidence.HIGH : Confidence.MEDIUM, sum);
  }

  /** False for what is low whatever its score. */
  public static boolean mayBeShown(Suspicion suspicion) {
    Sink sink = suspicion.sink();
    return !(suspicion.manifest()
            ? sink.isCaught()
            : sink.isWatched() || sink.kind() == Sink.Kind.CHECK)
        && !suspicion.refuted().getAsBoolean();
  }
}
