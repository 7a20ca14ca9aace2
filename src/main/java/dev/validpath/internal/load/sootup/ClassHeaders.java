package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;

/** Reads what a class file declares, without its code. */
public final class ClassHeaders extends ClassVisitor {
  private final JavaClass type;

  private ClassHeaders(JavaClass type) {
    super(Opcodes.ASM9);
    this.type = type;
  }

  public static JavaClass read(Hierarchy hierarchy, ClassReader reader, JavaClass.Origin origin) {
    String superName = reader.getSuperName();
    List<String> interfaces =
        Arrays.stream(reader.getInterfaces()).map(name -> name.replace('/', '.')).toList();
    JavaClass type =
        new JavaClass(
            hierarchy,
            reader.getClassName().replace('/', '.'),
            origin,
            reader.getAccess(),
            superName == null ? null : superName.replace('/', '.'),
            interfaces);
    reader.accept(new ClassHeaders(type), ClassReader.SKIP_CODE | ClassReader.SKIP_FRAMES);
    return type;
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    if (source != null) {
      type.setSourceFile(source);
    }
    if (debug != null) {
      type.setSourceMap(debug);
    }
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {

    // Kotlin keeps a copy of a class's declarations in this one.
    return type.isExternal() || descriptor.equals("Lkotlin/Metadata;")
        ? null
        : new AnnotationReader(descriptor, type::annotate);
  }

  @Override
  public void visitOuterClass(String owner, @Nullable String name, @Nullable String descriptor) {
    if (name != null) {
      type.setEnclosingMethod(owner.replace('/', '.'), name + descriptor);
    }
  }

  @Override
  public FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    Field field =
        type.declareField(
            name,
            descriptor,
            access,
            value != null && (access & Opcodes.ACC_STATIC) != 0
                ? constant(descriptor, value)
                : null);
    return new FieldVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return annotate(field, annotation, true);
      }

      @Override
      public @Nullable AnnotationVisitor visitTypeAnnotation(
          int target, @Nullable TypePath path, String annotation, boolean visible) {
        return annotate(field, annotation, path == null);
      }
    };
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    Procedure method = type.declareMethod(name, descriptor, access);
    method.declareExceptions(
        exceptions == null
            ? List.of()
            : Stream.of(exceptions).map(each -> each.replace('/', '.')).toList());
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return annotate(method, annotation, true);
      }

      @Override
      public @Nullable AnnotationVisitor visitTypeAnnotation(
          int target, @Nullable TypePath path, String annotation, boolean visible) {
        TypeReference reference = new TypeReference(target);
        if (path == null && reference.getSort() == TypeReference.METHOD_FORMAL_PARAMETER) {
          return visitParameterAnnotation(reference.getFormalParameterIndex(), annotation, visible);
        }
        return annotate(
            method, annotation, path == null && reference.getSort() == TypeReference.METHOD_RETURN);
      }

      @Override
      public @Nullable AnnotationVisitor visitParameterAnnotation(
          int parameter, String annotation, boolean visible) {
        // The constructors of nested classes and enums have hidden parameters that shift the count.
        boolean shifted =
            method.isConstructor() && (type.is(Opcodes.ACC_ENUM) || type.name().indexOf('$') >= 0);
        return shifted
            ? null
            : new AnnotationReader(annotation, read -> method.annotateParameter(parameter, read));
      }
    };
  }

  private @Nullable AnnotationVisitor annotate(Member member, String annotation, boolean applies) {
    return applies && !type.isExternal()
        ? new AnnotationReader(annotation, member::annotate)
        : null;
  }

  private static Constant constant(String descriptor, Object value) {
    ValueKind kind = ValueKind.of(descriptor);
    if (value instanceof String text) {
      return Constant.string(text);
    }
    return kind.isIntegral() && value instanceof Number number
        ? Constant.integral(kind, number.longValue())
        : Constant.other(kind, value.toString());
  }
}
