package dev.validpath.internal.program;

import java.util.Set;

/** What annotations mean, by their simple names, whichever library they come from. */
public final class Annotations {
  private static final Set<String> NULLABLE =
      Set.of("Nullable", "CheckForNull", "NullableDecl", "NullAllowed", "PossiblyNull");
  private static final Set<String> NON_NULL =
      Set.of("NonNull", "Nonnull", "NotNull", "NonNullDecl");
  private static final Set<String> FOR_TOOLS =
      Set.of(
          "Deprecated",
          "SafeVarargs",
          "VisibleForTesting",
          "CanIgnoreReturnValue",
          "CheckReturnValue",
          "GuardedBy",
          "GwtIncompatible",
          "J2ktIncompatible",
          "ParametricNullness",
          "LazyInit",
          "RetainedWith",
          "Weak",
          "MonotonicNonNull",
          "SuppressFBWarnings",
          "SuppressValidPath",
          "Contract",
          "Pure",
          "JvmField",
          "JvmStatic",
          "Generated");

  private Annotations() {}

  public static boolean isNullable(Member member) {
    return member.annotations().stream().anyMatch(NULLABLE::contains);
  }

  public static boolean isNonNull(Member member) {
    return member.annotations().stream().anyMatch(NON_NULL::contains);
  }

  /** Whether a framework may call or set what carries it: any but those that only inform tools. */
  public static boolean invitesFramework(String annotation) {
    return !NULLABLE.contains(annotation)
        && !NON_NULL.contains(annotation)
        && !FOR_TOOLS.contains(annotation);
  }
}
