package dev.validpath.soot;

import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import soot.RefType;
import soot.Scene;
import soot.SootClass;
import soot.SootFieldRef;
import soot.SootMethodRef;
import soot.Type;
import soot.VoidType;

/** Turns the program's names and descriptors into Soot's types and references. */
final class SootNames {
  /** Soot keeps one type for each name, so a made-up class must not have that of a real one. */
  private static final String MADE_UP = "dev.validpath.generated.";

  private final Scene scene;
  private final Map<JavaClass, SootClass> madeUp = new HashMap<>();

  SootNames(Scene scene) {
    this.scene = scene;
  }

  Type type(String descriptor) {
    String name = org.objectweb.asm.Type.getType(descriptor).getClassName();
    return switch (descriptor.charAt(0)) {
      case '[' -> type(descriptor.substring(1)).makeArrayType();
      case 'L' -> RefType.v(name);
      case 'V' -> VoidType.v();
      default -> scene.getType(name);
    };
  }

  SootClass classOf(JavaClass type) {
    return type.origin() != JavaClass.Origin.GENERATED
        ? RefType.v(type.name()).getSootClass()
        : madeUp.computeIfAbsent(type, this::makeUp);
  }

  private SootClass makeUp(JavaClass type) {
    SootClass made = new SootClass(MADE_UP + type.name(), Opcodes.ACC_FINAL);
    made.setSuperclass(scene.getObjectType().getSootClass());
    type.supertypes().stream()
        .filter(JavaClass::isInterface)
        .forEach(each -> made.addInterface(classOf(each)));
    type.fields()
        .forEach(
            field ->
                made.addField(
                    scene.makeSootField(field.name(), type(field.descriptor()), field.access())));
    type.methods()
        .forEach(
            method ->
                made.addMethod(
                    scene.makeSootMethod(
                        method.name(),
                        parameters(method.descriptor()),
                        type(Descriptors.result(method.descriptor())),
                        method.access())));
    return made;
  }

  List<Type> parameters(String descriptor) {
    return Descriptors.parameters(descriptor).stream().map(this::type).toList();
  }

  SootMethodRef method(JavaClass owner, String name, String descriptor, boolean isStatic) {
    return scene.makeMethodRef(
        classOf(owner),
        name,
        parameters(descriptor),
        type(Descriptors.result(descriptor)),
        isStatic);
  }

  SootMethodRef method(Procedure method) {
    return method(method.owner(), method.name(), method.descriptor(), method.isStatic());
  }

  SootFieldRef field(Field field) {
    return scene.makeFieldRef(
        classOf(field.owner()), field.name(), type(field.descriptor()), field.isStatic());
  }
}
