package dev.validpath.internal.program;

import dev.validpath.internal.ir.Member;
import dev.validpath.internal.ir.Procedure;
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

  private static final Set<String> SETTING_UP =
      Set.of(
          "Inject",
          "Autowired",
          "Resource",
          "Value",
          "Required",
          "Reference",
          "PostConstruct",
          "Activate",
          "Setup",
          "JsonProperty",
          "JsonSetter",
          "XmlElement",
          "XmlAttribute",
          "DataBoundSetter");

  private Annotations() {}

  public static boolean isNullable(Member member) {
    return member.annotations().stream().anyMatch(NULLABLE::contains);
  }

  public static boolean isNonNull(Member member) {
    return member.annotations().stream().anyMatch(NON_NULL::contains);
  }

  /** Whether a method that carries it is run by a framework before the object is used. */
  public static boolean setsUp(String annotation) {
    return annotation.startsWith("Before") || SETTING_UP.contains(annotation);
  }

  public static boolean isNullable(Procedure method, int parameter) {
    return method.parameterAnnotations(parameter).stream().anyMatch(NULLABLE::contains);
  }

  /** Whether a framework may call or set what carries it: any but those that only inform tools. */
  public static boolean invitesFramework(String annotation) {
    return !NULLABLE.contains(annotation)
        && !NON_NULL.contains(annotation)
        && !FOR_TOOLS.contains(annotation);
  }
}
