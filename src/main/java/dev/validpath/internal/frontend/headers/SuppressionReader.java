package dev.validpath.internal.frontend.headers;

import dev.validpath.internal.jvm.Descriptors;
import dev.validpath.internal.jvm.SuppressedRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the {@code value} of a suppressing annotation, be it one string or several. */
final class SuppressionReader extends AnnotationVisitor {
  private final SuppressedRules target;
  private final String annotation;
  private final List<String> values = new ArrayList<>();

  private SuppressionReader(SuppressedRules target, String annotation) {
    super(Opcodes.ASM9);
    this.target = target;
    this.annotation = annotation;
  }

  static @Nullable AnnotationVisitor of(SuppressedRules target, String descriptor) {
    String name = Descriptors.simpleName(descriptor);
    return SuppressedRules.isSuppressing(name) ? new SuppressionReader(target, name) : null;
  }

  @Override
  public void visit(@Nullable String name, Object value) {
    if ("value".equals(name)) {
      values.add(value.toString());
    }
  }

  @Override
  public AnnotationVisitor visitArray(String name) {
    return new AnnotationVisitor(Opcodes.ASM9) {
      @Override
      public void visit(@Nullable String unnamed, Object value) {
        SuppressionReader.this.visit(name, value);
      }
    };
  }

  @Override
  public void visitEnd() {
    target.add(annotation, values);
  }
}
