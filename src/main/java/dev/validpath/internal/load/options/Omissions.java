package dev.validpath.internal.load.options;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.validpath.check.Skipped;
import dev.validpath.internal.core.program.Omission;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Collects what could not be loaded, from any thread. */
public final class Omissions {
  private final Set<Omission> all = ConcurrentHashMap.newKeySet();
  private final Set<Omission> unreliable = ConcurrentHashMap.newKeySet();

  /** Records code that is analysed, but may not be what the JVM would run. */
  public void addUnreliable(String where, String reason) {
    unreliable.add(new Omission(where, reason));
  }

  /** Whether any code is left out. */
  public boolean any() {
    return !all.isEmpty();
  }

  public void add(String where, String reason) {
    all.add(new Omission(where, reason));
  }

  /** Records a failure by its first cause, in one line. */
  public void add(String where, String what, Throwable failure) {
    Throwable cause = Throwables.getRootCause(failure);
    String message = cause.getMessage();
    boolean telling =
        message != null
            && !message.isBlank()
            && !(cause instanceof ArrayIndexOutOfBoundsException
                || cause instanceof NullPointerException);
    add(
        where,
        what
            + ": "
            + (telling
                ? requireNonNull(message).lines().findFirst().orElse("")
                : "it is truncated or malformed"));
  }

  public List<Skipped> sorted() {
    return Stream.concat(all.stream(), unreliable.stream())
        .sorted(Comparator.comparing(Omission::where).thenComparing(Omission::reason))
        .map(Skipped.class::cast)
        .toList();
  }
}
