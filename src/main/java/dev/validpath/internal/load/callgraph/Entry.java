package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A method that a fresh JVM is to run.
 *
 * @param type the class that the user named, which may inherit the method
 */
public record Entry(JavaClass type, Procedure method) {
  /** The initializers that run before it, in order. */
  List<Procedure> initializers() {
    return type.initializers().stream().filter(each -> each != method).toList();
  }

  /** The constructor that the launcher runs before an instance {@code main} (JLS 25, 12.1.4). */
  @Nullable Procedure launchConstructor() {
    boolean isMain =
        !method.isStatic()
            && (method.signature().equals("main()V")
                || method.signature().equals("main([Ljava/lang/String;)V"));
    Procedure constructor =
        isMain && type.isConcrete() ? type.declaredMethod(JavaClass.CONSTRUCTOR + "()V") : null;
    return constructor == null || constructor.is(Opcodes.ACC_PRIVATE) ? null : constructor;
  }
}
