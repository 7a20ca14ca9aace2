package dev.validpath.internal.frontend.headers;

import dev.validpath.internal.jvm.Annotation;
import dev.validpath.internal.jvm.Descriptors;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Opcodes;

/** Reads an annotation's plain values, and passes the rest on. */
final class AnnotationReader extends AnnotationVisitor {
  private final String name;
  private final Consumer<Annotation> target;
  private final Map<String, String> values = new HashMap<>(2);

  AnnotationReader(
      String descriptor, Consumer<Annotation> target, @Nullable AnnotationVisitor next) {
    super(Opcodes.ASM9, next);
    name = Descriptors.simpleName(descriptor);
    this.target = target;
  }

  @Override
  public void visit(@Nullable String element, Object value) {
    if (element != null && !value.getClass().isArray()) {
      values.put(element, value.toString());
    }
    super.visit(element, value);
  }

  @Override
  public void visitEnd() {
    target.accept(new Annotation(name, Map.copyOf(values)));
    super.visitEnd();
  }
}
