package dev.validpath.internal.load.sootup;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Generics;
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

/** Reads what a class file declares, without its code. */
public final class ClassHeaders extends ClassVisitor {
  private final JavaClass type;

  /** False if the members are declared already. */
  private final boolean declares;

  private DeclarationReader own = new DeclarationReader(List.of(), 0, null);
  private boolean inner;
  private boolean local;

  private ClassHeaders(JavaClass type, boolean declares) {
    super(Opcodes.ASM9);
    this.type = type;
    this.declares = declares;
  }

  /** Adds what the class file says to the members that another reader has declared. */
  static void annotate(JavaClass type, ClassReader reader) {
    reader.accept(new ClassHeaders(type, false), ClassReader.SKIP_CODE | ClassReader.SKIP_FRAMES);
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
    reader.accept(new ClassHeaders(type, true), ClassReader.SKIP_CODE | ClassReader.SKIP_FRAMES);
    return type;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String @Nullable [] interfaces) {
    own = new DeclarationReader(List.of(), 0, type.isExternal() ? null : signature);
  }

  @Override
  public @Nullable AnnotationVisitor visitTypeAnnotation(
      int target, @Nullable TypePath path, String annotation, boolean visible) {
    return own.onType(target, path, annotation);
  }

  @Override
  public void visitInnerClass(
      String name, @Nullable String outer, @Nullable String simpleName, int access) {
    if (outer != null && name.replace('/', '.').equals(type.name())) {
      type.setOuter(outer.replace('/', '.'));
      inner = (access & Opcodes.ACC_STATIC) == 0;
    }
  }

  @Override
  public void visitEnd() {
    type.setGenerics(own.generics());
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
    type.setOuter(owner.replace('/', '.'));
    local = true;
    if (name != null) {
      type.setEnclosingMethod(owner.replace('/', '.'), name + descriptor);
    }
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    Field field =
        declares
            ? type.declareField(
                name,
                descriptor,
                access,
                value != null && (access & Opcodes.ACC_STATIC) != 0
                    ? constant(descriptor, value)
                    : null)
            : requireNonNull(type.declaredField(name, descriptor));
    if (type.isExternal()) {
      return null;
    }
    DeclarationReader declaration = new DeclarationReader(List.of(descriptor), 0, signature);
    return new FieldVisitor(Opcodes.ASM9) {
      @Override
      public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return declaration.onDeclaration(Generics.RESULT, annotation);
      }

      @Override
      public @Nullable AnnotationVisitor visitTypeAnnotation(
          int target, @Nullable TypePath path, String annotation, boolean visible) {
        return declaration.onType(target, path, annotation);
      }

      @Override
      public void visitEnd() {
        finish(field, declaration);
      }
    };
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    Procedure method =
        declares
            ? type.declareMethod(name, descriptor, access)
            : type.declaredMethod(name + descriptor);
    if (method == null) {
      return null;
    }
    method.declareExceptions(
        exceptions == null
            ? List.of()
            : Stream.of(exceptions).map(each -> each.replace('/', '.')).toList());
    if (type.isExternal()) {
      return null;
    }
    List<String> parameters = Descriptors.parameters(descriptor);
    int hidden = method.isConstructor() ? hiddenParameters(parameters) : 0;
    DeclarationReader declaration =
        new DeclarationReader(
            Stream.concat(Stream.of(Descriptors.result(descriptor)), parameters.stream()).toList(),
            hidden,
            signature);
    return new MethodVisitor(Opcodes.ASM9) {
      private int shift;

      @Override
      public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return declaration.onDeclaration(Generics.RESULT, annotation);
      }

      @Override
      public @Nullable AnnotationVisitor visitTypeAnnotation(
          int target, @Nullable TypePath path, String annotation, boolean visible) {
        return declaration.onType(target, path, annotation);
      }

      // Some compilers count the hidden parameters here, and some do not.
      @Override
      public void visitAnnotableParameterCount(int count, boolean visible) {
        shift = Math.min(hidden, parameters.size() - count);
      }

      @Override
      public AnnotationVisitor visitParameterAnnotation(
          int parameter, String annotation, boolean visible) {
        return declaration.onDeclaration(shift + parameter, annotation);
      }

      @Override
      public void visitEnd() {
        finish(method, declaration);
        for (int i = 0; i < parameters.size(); i++) {
          for (Annotation annotation : declaration.annotationsAt(i)) {
            method.annotateParameter(i, annotation);
          }
        }
      }
    };
  }

  /**
   * An enum's constructor is also given a name and an ordinal, and an inner class's its outer
   * object.
   */
  private int hiddenParameters(List<String> parameters) {
    boolean takesOuter =
        inner
            || (local
                && !parameters.isEmpty()
                && type.name().startsWith(Descriptors.className(parameters.get(0)) + "$"));
    return type.is(Opcodes.ACC_ENUM) ? 2 : takesOuter ? 1 : 0;
  }

  private static void finish(Member member, DeclarationReader declaration) {
    declaration.annotationsAt(Generics.RESULT).forEach(member::annotate);
    member.setGenerics(declaration.generics());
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
