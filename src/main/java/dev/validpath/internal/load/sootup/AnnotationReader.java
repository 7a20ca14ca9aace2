package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Opcodes;

/** Reads an annotation's plain values. */
final class AnnotationReader extends AnnotationVisitor {
  private final String descriptor;
  private final Consumer<Annotation> target;
  private final Map<String, List<String>> elements = new HashMap<>(2);

  AnnotationReader(String descriptor, Consumer<Annotation> target) {
    super(Opcodes.ASM9);
    this.descriptor = descriptor;
    this.target = target;
  }

  @Override
  public void visit(@Nullable String element, Object value) {
    if (element != null && !value.getClass().isArray()) {
      elements.computeIfAbsent(element, unused -> new ArrayList<>(1)).add(value.toString());
    }
  }

  @Override
  public void visitEnum(@Nullable String element, String type, String constant) {
    visit(element, constant);
  }

  @Override
  public AnnotationVisitor visitArray(String element) {
    return new AnnotationVisitor(Opcodes.ASM9) {
      @Override
      public void visit(@Nullable String unnamed, Object value) {
        AnnotationReader.this.visit(element, value);
      }

      @Override
      public void visitEnum(@Nullable String unnamed, String type, String constant) {
        visit(unnamed, constant);
      }
    };
  }

  @Override
  public void visitEnd() {
    target.accept(Annotation.of(descriptor, elements));
  }
}
