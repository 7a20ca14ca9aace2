package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** What a mapper such as Jackson does with the fields of an object that it binds. */
public final class Members {
  private static final Set<String> NAMING = Annotations.NAMES.get("naming");
  private static final Set<String> POLYMORPHIC = Annotations.NAMES.get("polymorphic");
  private static final Set<String> SELF_BINDING = Annotations.NAMES.get("self-binding");
  private static final Set<String> UNBOUND = Annotations.NAMES.get("unbound");
  private static final Set<String> VALIDATING = Annotations.NAMES.get("validating");

  /** What a document must do for a member to be null. */
  public enum Binding {
    /** Leave it out. */
    OPTIONAL,
    /** Give an explicit null, since it has a default or must be there. */
    EXPLICIT,
    NEVER_NULL
  }

  /** A write of the member, in a constructor or a setter. */
  private record Write(Procedure method, Operand value) {
    /** The position of the parameter that it stores without looking at it, or -1. */
    int parameter() {
      return value instanceof LocalUse local
              && local.variable().isStableParameter()
              && local.variable().uses().size() == 1
          ? local.variable().parameter() - 1
          : -1;
    }

    List<Annotation> annotations() {
      return method.isConstructor()
          ? method.parameterAnnotations(parameter())
          : method.annotations();
    }
  }

  private Members() {}

  /** The methods by which a mapper may set the field. */
  public static Stream<Procedure> settersOf(Field member) {
    return member.owner().methods().stream()
        .filter(
            method ->
                method.isConstructor() || method.name().equalsIgnoreCase("set" + bareName(member)));
  }

  private static List<Write> writesOf(Field member) {
    return settersOf(member)
        .filter(Procedure::hasCode)
        .flatMap(
            method ->
                method.code().nodes().stream()
                    .flatMap(
                        node ->
                            node.statement() instanceof Statement.FieldWrite write
                                    && write.field() == member
                                    && !write.value().equals(Constant.NULL)
                                ? Stream.of(new Write(method, write.value()))
                                : Stream.empty()))
        .toList();
  }

  public static boolean isBound(Field member) {
    return !member.is(Opcodes.ACC_TRANSIENT | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)
        && !Annotations.has(member.annotations(), UNBOUND)
        && !Annotations.isInjected(member);
  }

  public static Binding bindingOf(Field member) {
    if (!isBound(member)
        || Annotations.has(member.owner().annotations(), SELF_BINDING)
        || !member.initializers().stream().allMatch(Procedure::hasCode)) {
      return Binding.NEVER_NULL;
    }
    if (member.annotations().stream().anyMatch(Handlers::namesPart)) {
      return Annotations.isOptional(member.annotations(), member.descriptor())
          ? Binding.OPTIONAL
          : Binding.NEVER_NULL;
    }
    List<Write> writes = writesOf(member);
    List<Procedure> makers = makersOf(member.owner());
    boolean filled =
        !makers.isEmpty()
            && makers.stream()
                .allMatch(
                    maker ->
                        writes.stream()
                            .anyMatch(write -> write.method() == maker && write.parameter() < 0));
    boolean demanded =
        writes.stream()
            .filter(write -> write.method().isConstructor())
            .flatMap(write -> write.annotations().stream())
            .anyMatch(each -> each.sets("required", true));
    // Jackson gives a constructor an empty Optional, and `nulls` tells it to leave a default alone.
    boolean guarded =
        (member.isFinal() && member.descriptor().endsWith("/Optional;"))
            || (filled
                && (member.isFinal()
                    || !makers.get(0).descriptor().equals("()V")
                    || writes.stream()
                        .anyMatch(write -> !write.method().isConstructor() && write.parameter() < 0)
                    || Stream.concat(
                            member.annotations().stream(),
                            writes.stream().flatMap(write -> write.annotations().stream()))
                        .anyMatch(each -> each.elements().containsKey("nulls"))));
    return guarded ? Binding.NEVER_NULL : filled || demanded ? Binding.EXPLICIT : Binding.OPTIONAL;
  }

  /**
   * The constructor that is annotated for the mapper, or else the one with no parameters, or else
   * any.
   */
  private static List<Procedure> makersOf(JavaClass type) {
    List<Procedure> all = type.methods().stream().filter(Procedure::isConstructor).toList();
    return Stream.concat(
            all.stream().filter(maker -> Annotations.has(maker.parameterAnnotations(), NAMING)),
            all.stream().filter(maker -> maker.descriptor().equals("()V")))
        .findFirst()
        .map(List::of)
        .orElse(all);
  }

  /** What a document calls it. */
  public static String nameOf(Field member) {
    return Stream.concat(
            member.annotations().stream(),
            writesOf(member).stream().flatMap(write -> write.annotations().stream()))
        .filter(each -> NAMING.contains(each.name()))
        .flatMap(each -> each.values("value").stream())
        .findFirst()
        .orElse(bareName(member));
  }

  private static String bareName(Field member) {
    return member.name().replaceFirst("^_", "");
  }

  /** Whether a validator, if one is run, refuses a null for it. */
  public static boolean isRequired(Field member) {
    return Annotations.demandsValue(member.annotations())
        || member.owner().methods().stream()
            .anyMatch(
                getter ->
                    getter.hasCode()
                        && getter.code().returnedField() == member
                        && Annotations.demandsValue(getter.annotations()));
  }

  /** Whether a validator goes on into the object that it holds. */
  public static boolean cascades(Field member) {
    return Annotations.has(member.annotations(), VALIDATING);
  }

  /** Whether an object that is bound to this type can have the member. */
  public static boolean mayHave(JavaClass declared, Field member) {
    return declared.isSubtypeOf(member.owner())
        || (member.owner().isSubtypeOf(declared)
            && (declared.name().equals(JavaClass.OBJECT)
                || declared.supertypes().stream()
                    .anyMatch(type -> Annotations.has(type.annotations(), POLYMORPHIC))));
  }
}
