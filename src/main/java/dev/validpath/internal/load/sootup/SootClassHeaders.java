package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.Comparator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import sootup.core.model.ClassModifier;
import sootup.core.model.FieldModifier;
import sootup.core.model.MethodModifier;
import sootup.core.model.SootClass;
import sootup.core.model.SootField;
import sootup.core.model.SootMethod;
import sootup.core.types.ClassType;

/** Reads what a class of SootUp declares, without its code. */
public final class SootClassHeaders {

  private SootClassHeaders() {}

  /**
   * Makes the header of a class. The caller adds it to the hierarchy.
   *
   * @param isAssigned whether the class's code assigns a static final field. SootUp does not keep
   *     the values of constants, so one that is not assigned gets an unknown value, not zero.
   */
  public static JavaClass read(
      Hierarchy hierarchy,
      SootClass source,
      JavaClass.Origin origin,
      Predicate<SootField> isAssigned) {
    String name = source.getType().getFullyQualifiedName();
    int access = source.getModifiers().stream().mapToInt(ClassModifier::getBytecode).sum();
    String superName =
        source.getSuperclass().map(ClassType::getFullyQualifiedName).orElse(JavaClass.OBJECT);
    JavaClass type =
        new JavaClass(
            hierarchy,
            name,
            origin,
            source.isInterface() ? access | Opcodes.ACC_ABSTRACT : access,
            name.equals(JavaClass.OBJECT) ? null : superName,
            source.getInterfaces().stream()
                .map(ClassType::getFullyQualifiedName)
                .sorted()
                .toList());
    // SootUp keeps members in sets, whose order may differ from run to run.
    source.getFields().stream()
        .sorted(Comparator.comparing((SootField field) -> field.getSignature().toString()))
        .forEach(
            field ->
                type.declareField(
                    field.getName(),
                    JimpleTypes.descriptor(field.getType()),
                    field.getModifiers().stream().mapToInt(FieldModifier::getBytecode).sum(),
                    constant(field, isAssigned)));
    source.getMethods().stream()
        .sorted(
            Comparator.comparingInt((SootMethod method) -> method.getPosition().getFirstLine())
                .thenComparing(SootClassHeaders::signature))
        .forEach(
            method ->
                type.declareMethod(
                    method.getName(),
                    JimpleTypes.descriptor(method.getSignature()),
                    method.getModifiers().stream().mapToInt(MethodModifier::getBytecode).sum()));
    return type;
  }

  /** What {@link JavaClass#declaredMethod} knows the method by. */
  public static String signature(SootMethod method) {
    return method.getName() + JimpleTypes.descriptor(method.getSignature());
  }

  /** Whether the field is a numeric constant whose value SootUp did not keep. */
  static boolean isUnknownNumber(Field field) {
    Constant constant = field.constant();
    return constant != null
        && field.descriptor().length() == 1
        && constant.sort() == Constant.Sort.UNKNOWN;
  }

  private static @Nullable Constant constant(SootField field, Predicate<SootField> isAssigned) {
    String descriptor = JimpleTypes.descriptor(field.getType());
    boolean mayBeConstant = descriptor.length() == 1 || descriptor.equals("Ljava/lang/String;");
    return mayBeConstant && field.isStatic() && field.isFinal() && !isAssigned.test(field)
        ? Constant.unknown(ValueKind.of(descriptor))
        : null;
  }
}
