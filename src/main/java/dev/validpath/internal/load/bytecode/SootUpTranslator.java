package dev.validpath.internal.load.bytecode;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.load.sootup.BodyNotes;
import dev.validpath.internal.load.sootup.PlainNotes;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import sootup.core.model.Body;
import sootup.core.types.ClassType;
import sootup.core.views.View;
import sootup.java.bytecode.frontend.conversion.AsmMethodSource;
import sootup.java.core.views.JavaView;

/**
 * Has SootUp translate one method at a time. Its public way in reads whole classes from paths, and
 * offers no hook before the translation, so the translator is created by reflection. The tests fail
 * at once if a new SootUp changes these two members.
 */
final class SootUpTranslator {
  /** A translated method. */
  record Jimple(Body body, BodyNotes notes) {}

  private final JavaView view = new JavaView(List.of());
  private final Constructor<AsmMethodSource> constructor;
  private final Method setDeclaringClass;

  SootUpTranslator() {
    try {
      constructor =
          AsmMethodSource.class.getDeclaredConstructor(
              int.class,
              String.class,
              String.class,
              String.class,
              String[].class,
              View.class,
              List.class);
      setDeclaringClass =
          AsmMethodSource.class.getDeclaredMethod("setDeclaringClass", ClassType.class);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("ValidPath needs SootUp 3.0.1 on the class path", e);
    }
    constructor.setAccessible(true);
    setDeclaringClass.setAccessible(true);
  }

  /** Takes whether the Jimple is only decoded, so that it need not name classes. */
  Jimple translate(JavaClass owner, MethodNode method, boolean erased) throws AnalyzerException {
    AsmMethodSource source =
        newSource(owner, method, erased ? Erasure.erased(method.desc) : method.desc);
    BytecodePositions marks = new BytecodePositions(method);
    StackRepair.repair(method, source, marks);
    if (erased) {
      Erasure.apply(source.instructions);
    }
    Body body = source.resolveBody(List.of());
    marks.locateHandlers(body);
    return new Jimple(body, marks);
  }

  Jimple translateUnrepaired(JavaClass owner, MethodNode method) {
    AsmMethodSource source = newSource(owner, method, method.desc);
    method.accept(source);
    Body body = source.resolveBody(List.of());
    return new Jimple(body, new PlainNotes(body));
  }

  private AsmMethodSource newSource(JavaClass owner, MethodNode method, String descriptor) {
    try {
      AsmMethodSource source =
          constructor.newInstance(
              method.access, method.name, descriptor, null, null, view, List.of());
      setDeclaringClass.invoke(source, view.getIdentifierFactory().getClassType(owner.name()));
      return source;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("SootUp's translator could not be created", e);
    }
  }
}
