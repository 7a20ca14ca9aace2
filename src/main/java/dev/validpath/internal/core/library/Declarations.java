package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Generics;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The nullness of fields, parameters and results, by JSpecify 1.0 and JSR 305: what is written on
 * them, or else the default of the nearest scope. A position is that of a parameter without the
 * receiver, or {@link Generics#RESULT}.
 */
public final class Declarations {
  private static final Set<String> NULLABLE = Annotations.NAMES.get("nullable");
  private static final Set<String> NON_NULL = Annotations.NAMES.get("non-null");
  private static final Set<String> UNMARKED = Annotations.NAMES.get("unmarked");

  /** Classes may name each other as their outer ones only in a damaged input. */
  private static final int MAX_NESTING = 32;

  /** The elements of {@code TypeQualifierDefault}. */
  private enum Target {
    PARAMETER,
    METHOD,
    FIELD;

    // Both are copies that cannot be changed.
    @SuppressWarnings("ImmutableEnumChecker")
    final Set<String> nonNullIn = Annotations.NAMES.get("non-null-" + Model.spelling(this));

    @SuppressWarnings("ImmutableEnumChecker")
    final Set<String> nullableIn = Annotations.NAMES.get("nullable-" + Model.spelling(this));
  }

  private Declarations() {}

  public static Nullness of(Member member) {
    return of(member, Generics.RESULT);
  }

  public static Nullness of(Member member, int position) {
    if (member instanceof Procedure method && method.owner().isLambda()) {
      return overridden(method)
          .map(other -> of(other, position))
          .filter(each -> each == Nullness.NULLABLE || each == Nullness.NON_NULL)
          .findFirst()
          .orElse(Nullness.UNSPECIFIED);
    }
    Nullness written = written(member, position);
    if (written != Nullness.UNSPECIFIED
        || member.owner().isExternal()
        || isMadeUp(member, position)) {
      return written;
    }
    Nullness byDefault =
        byDefault(
            member,
            member instanceof Field
                ? Target.FIELD
                : position == Generics.RESULT ? Target.METHOD : Target.PARAMETER);
    String variable = member.generics().variables().get(position);
    return byDefault == Nullness.NON_NULL && variable != null
        ? ofVariable(member, variable, MAX_NESTING)
        : byDefault;
  }

  /** What an annotation on the declaration itself says. */
  static Nullness written(Member member, int position) {
    Nullness written =
        meaningOf(
            position == Generics.RESULT
                ? member.annotations()
                : ((Procedure) member).parameterAnnotations(position),
            member.owner());
    return written != Nullness.UNSPECIFIED && typeAt(member, position).length() == 1
        ? Nullness.UNSPECIFIED
        : written;
  }

  /**
   * Whether it is nullable by JSR 305's word for a method that it overrides, which holds for
   * overrides that say nothing.
   */
  static boolean inheritsCheck(Procedure method, int position) {
    return !method.owner().isExternal()
        && method.declarations().size() > 1
        && overridden(method)
            .anyMatch(
                other ->
                    (position == Generics.RESULT
                            ? other.annotations()
                            : other.parameterAnnotations(position))
                        .stream().anyMatch(each -> each.name().equals("CheckForNull")));
  }

  /** The methods that it overrides with the same erased signature. */
  public static Stream<Procedure> overridden(Procedure method) {
    return method.isStatic() || method.isConstructor() || method.is(Opcodes.ACC_PRIVATE)
        ? Stream.empty()
        : method.declarations().stream()
            .skip(1)
            .filter(
                other ->
                    !other.isStatic()
                        && !other.is(Opcodes.ACC_PRIVATE)
                        && (other.isVisibleOutside()
                            || other.owner().packageName().equals(method.owner().packageName())));
  }

  /**
   * Whether its code is in a scope that declares the results which it does not annotate to be
   * non-null. A default for parameters alone speaks to callers, and is often put on code that no
   * checker has seen.
   */
  public static boolean isMarked(Procedure method) {
    return hasDefault(method, Target.METHOD);
  }

  /** Whether its code is in a scope that declares its parameters or its results to be non-null. */
  public static boolean hasDefault(Procedure method) {
    return isMarked(method) || hasDefault(method, Target.PARAMETER);
  }

  private static boolean hasDefault(Procedure method, Target target) {
    Procedure home = method.inSource();
    return !isKotlin(home.owner()) && byDefault(home, target) == Nullness.NON_NULL;
  }

  /** Its compiler has checked its code. */
  public static boolean isKotlin(JavaClass type) {
    return type.sourcePath().endsWith(".kt");
  }

  public static boolean hasNullableElements(Member member, int position) {
    return meaningOf(member.generics().onElements().get(position), member.owner())
        == Nullness.NULLABLE;
  }

  /** Whether it may be null at first, but must not be set to null. */
  public static boolean isMonotonic(Field field) {
    return field.annotations().stream().anyMatch(each -> each.name().equals("MonotonicNonNull"));
  }

  private static String typeAt(Member member, int position) {
    return member instanceof Field
        ? member.descriptor()
        : position == Generics.RESULT
            ? Descriptors.result(member.descriptor())
            : Iterables.get(Descriptors.parameters(member.descriptor()), position, "V");
  }

  /**
   * No default holds for a primitive, for {@code Void}, or for what only a compiler has declared.
   * Kotlin's annotates all else.
   */
  private static boolean isMadeUp(Member member, int position) {
    return member.is(Opcodes.ACC_SYNTHETIC)
        || member.owner().origin() == JavaClass.Origin.GENERATED
        || isKotlin(member.owner())
        || (member instanceof Procedure method
            && (method.signature().equals("equals(Ljava/lang/Object;)Z")
                || (method.isConstructor() && isLocal(method.owner()))))
        || typeAt(member, position).length() == 1
        || typeAt(member, position).equals("Ljava/lang/Void;");
  }

  /** Such a class's constructor is also given what it captures. */
  private static boolean isLocal(JavaClass type) {
    return type.outer() != null
        && Character.isDigit(
            type.name()
                .charAt(Math.min(type.name().lastIndexOf('$') + 1, type.name().length() - 1)));
  }

  private static Nullness meaningOf(List<Annotation> annotations, JavaClass user) {
    Nullness found = Nullness.UNSPECIFIED;
    for (int i = 0; i < annotations.size() && found != Nullness.NULLABLE; i++) {
      Annotation annotation = annotations.get(i);
      Nullness meaning = meaningOf(annotation);
      List<Annotation> onIt =
          meaning == Nullness.UNSPECIFIED
              ? user.relative(annotation.className()).annotations()
              : List.of();
      if (onIt.stream().anyMatch(each -> each.name().equals("TypeQualifierNickname"))) {
        meaning = qualifierIn(onIt);
      }
      found = meaning == Nullness.UNSPECIFIED ? found : meaning;
    }
    return found;
  }

  /** Bean Validation's {@code NotNull} is a test that may be run, and promises nothing. */
  private static Nullness meaningOf(Annotation annotation) {
    if (NULLABLE.contains(annotation.name())) {
      return Nullness.NULLABLE;
    }
    if (!NON_NULL.contains(annotation.name()) || annotation.className().contains(".validation.")) {
      return Nullness.UNSPECIFIED;
    }
    return switch (Iterables.getFirst(annotation.values("when"), "ALWAYS")) {
      case "ALWAYS" -> Nullness.NON_NULL;
      case "UNKNOWN" -> Nullness.UNSPECIFIED;
      default -> Nullness.NULLABLE;
    };
  }

  private static Nullness qualifierIn(List<Annotation> annotations) {
    return annotations.stream()
        .map(Declarations::meaningOf)
        .filter(each -> each != Nullness.UNSPECIFIED)
        .findFirst()
        .orElse(Nullness.UNSPECIFIED);
  }

  /** What surrounds a member, from the inside out. A lambda's body stands where the lambda does. */
  private static List<Object> scopesOf(Member member) {
    List<Object> scopes = new ArrayList<>(List.of(member));
    if (member.name().startsWith("lambda$")) {
      String host = member.name().replaceFirst("^lambda[$](.*?)[$].*", "$1");
      member.owner().methods().stream()
          .filter(method -> method.name().equals(host))
          .forEach(scopes::add);
    }
    for (JavaClass type = member.owner();
        type != null && scopes.size() < MAX_NESTING;
        type = type.outer()) {
      scopes.add(type);
      if (type.enclosingMethod() != null) {
        scopes.add(requireNonNull(type.enclosingMethod()));
      }
    }
    return scopes;
  }

  private static Nullness byDefault(Member member, Target target) {
    JavaClass owner = member.owner();
    for (Object scope : scopesOf(member)) {
      Nullness found =
          defaultIn(
              scope instanceof Member each ? each.annotations() : ((JavaClass) scope).annotations(),
              owner,
              target);
      if (found != null) {
        return found;
      }
    }
    Nullness ofPackage = defaultIn(owner.packageInfo().annotations(), owner, target);
    return ofPackage != null
        ? ofPackage
        : requireNonNullElse(
            defaultIn(owner.moduleAnnotations(), owner, target), Nullness.UNSPECIFIED);
  }

  /** Null if these say nothing. A scope that is both marked and unmarked counts as neither. */
  private static @Nullable Nullness defaultIn(
      List<Annotation> annotations, JavaClass user, Target target) {
    Nullness found = null;
    for (Annotation annotation : annotations) {
      List<Annotation> onIt = user.relative(annotation.className()).annotations();
      Nullness meaning =
          UNMARKED.contains(annotation.name())
              ? Nullness.UNSPECIFIED
              : target.nonNullIn.contains(annotation.name())
                  ? Nullness.NON_NULL
                  : target.nullableIn.contains(annotation.name())
                      ? Nullness.NULLABLE
                      : onIt.stream()
                                  .anyMatch(
                                      each ->
                                          each.name().equals("TypeQualifierDefault")
                                              && each.values("value").contains(target.name()))
                              && qualifierIn(onIt) != Nullness.UNSPECIFIED
                          ? qualifierIn(onIt)
                          : null;
      if (meaning != null && found != null && meaning != found) {
        return null;
      }
      found = meaning != null ? meaning : found;
    }
    return found;
  }

  /**
   * A variable with no annotation on its bound is non-null where JSpecify marks its declaration.
   */
  private static Nullness ofVariable(Member member, String variable, int stepsLeft) {
    for (Object scope : scopesOf(member)) {
      Generics generics =
          scope instanceof Member each ? each.generics() : ((JavaClass) scope).generics();
      List<Annotation> onBounds = generics.bounds().get(variable);
      if (onBounds != null) {
        String other = generics.boundedByVariable().get(variable);
        return meaningOf(onBounds, member.owner()) == Nullness.NULLABLE
            ? Nullness.PARAMETRIC
            : other != null && stepsLeft > 0
                ? ofVariable(member, other, stepsLeft - 1)
                : Nullness.NON_NULL;
      }
    }
    return Nullness.UNSPECIFIED;
  }
}
