package dev.validpath.internal.authoring.jimple;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import sootup.core.signatures.FieldSignature;
import sootup.core.signatures.MethodSignature;
import sootup.core.types.ClassType;
import sootup.core.types.Type;
import sootup.java.core.JavaIdentifierFactory;

/** Turns the program's names and descriptors into SootUp's types and signatures. */
final class JimpleNames {
  private static final JavaIdentifierFactory FACTORY = JavaIdentifierFactory.getInstance();

  private JimpleNames() {}

  static Type type(String descriptor) {
    return FACTORY.getType(org.objectweb.asm.Type.getType(descriptor).getClassName());
  }

  static ClassType type(JavaClass type) {
    return FACTORY.getClassType(type.name());
  }

  static ClassType throwable() {
    return FACTORY.getClassType("java.lang.Throwable");
  }

  static MethodSignature method(JavaClass owner, String name, String descriptor) {
    return FACTORY.getMethodSignature(
        type(owner),
        name,
        type(Descriptors.result(descriptor)),
        Descriptors.parameters(descriptor).stream().map(JimpleNames::type).toList());
  }

  static MethodSignature method(Procedure procedure) {
    return method(procedure.owner(), procedure.name(), procedure.descriptor());
  }

  static FieldSignature field(Field field) {
    return FACTORY.getFieldSignature(field.name(), type(field.owner()), type(field.descriptor()));
  }
}
