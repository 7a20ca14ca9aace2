package dev.validpath.internal.load.change;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.archive.ClassFile;
import dev.validpath.internal.load.bytecode.BytecodeClasses;
import dev.validpath.internal.load.bytecode.ClassBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The members of one build that another lacks, or has in another form. Line numbers do not count.
 *
 * @param declarations those that the other build lacks, or declares otherwise
 * @param bodies the methods of which only the code differs, each with the other build's
 */
record Difference(Set<Member> declarations, Map<Procedure, Procedure> bodies) {
  /** The key of what a class says of itself, among those of its members. */
  private static final String HEADER = "";

  private static final String CODE = "code of ";

  /**
   * Null if the builds differ in more than members: in a library, or in what a class or a package
   * declares.
   */
  static @Nullable Difference between(BytecodeClasses one, BytecodeClasses other) {
    if (!haveSameLibraries(one, other)) {
      return null;
    }
    Map<String, JavaClass> others = Maps.uniqueIndex(other.applicationClasses(), JavaClass::name);
    Supplier<Set<JavaClass>> inherited =
        Suppliers.memoize(
            () ->
                one.applicationClasses().stream()
                    .filter(type -> others.containsKey(type.name()))
                    .flatMap(type -> type.supertypes().stream())
                    .collect(Collectors.toSet()));
    Difference found = new Difference(new LinkedHashSet<>(), new LinkedHashMap<>());
    for (JavaClass type : one.applicationClasses()) {
      JavaClass counterpart = others.get(type.name());
      if (counterpart == null) {
        // Other classes take their meaning from a package's, an annotation's or a supertype's
        // header.
        if (type.name().endsWith("package-info")
            || type.is(Opcodes.ACC_ANNOTATION)
            || inherited.get().contains(type)) {
          return null;
        }
        found.declarations.addAll(type.fields());
        found.declarations.addAll(type.methods());
      } else if (!type.moduleAnnotations().equals(counterpart.moduleAnnotations())
          || (!Arrays.equals(one.fileOf(type).bytes(), other.fileOf(counterpart).bytes())
              && !found.add(
                  type,
                  counterpart,
                  partsOf(one.fileOf(type)),
                  partsOf(other.fileOf(counterpart))))) {
        return null;
      }
    }
    return found;
  }

  /** Returns whether the two say the same of themselves. */
  private boolean add(
      JavaClass type,
      JavaClass counterpart,
      Map<String, ByteBuffer> own,
      Map<String, ByteBuffer> others) {
    Predicate<String> differs = key -> !Objects.equals(own.get(key), others.get(key));
    type.fields().stream()
        .filter(field -> differs.test(field.name() + ":" + field.descriptor()))
        .forEach(declarations::add);
    for (Procedure method : type.methods()) {
      if (differs.test(method.signature())) {
        declarations.add(method);
      } else if (differs.test(CODE + method.signature())) {
        bodies.put(method, requireNonNull(counterpart.declaredMethod(method.signature())));
      }
    }
    return !differs.test(HEADER);
  }

  private static boolean haveSameLibraries(BytecodeClasses one, BytecodeClasses other) {
    return one.libraries().size() == other.libraries().size()
        && one.libraries().entrySet().stream()
            .allMatch(each -> isSame(each.getValue(), other.libraries().get(each.getKey())));
  }

  private static boolean isSame(ClassFile one, @Nullable ClassFile other) {
    try {
      return other != null
          && (one.location().equals(other.location())
              || Arrays.equals(one.content().read(), other.content().read()));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * Writes each part of a class into a class file of its own, so that it does not depend on the
   * others' constants.
   */
  private static Map<String, ByteBuffer> partsOf(ClassBytes file) {
    Map<String, ClassWriter> parts = new HashMap<>();
    Function<String, ClassWriter> part =
        key -> parts.computeIfAbsent(key, unused -> new ClassWriter(0));
    file.reader()
        .accept(
            new ClassVisitor(Opcodes.ASM9, part.apply(HEADER)) {
              @Override
              public void visitNestMember(String name) {}

              @Override
              public void visitInnerClass(
                  String name, @Nullable String outer, @Nullable String simpleName, int access) {
                if (name.equals(file.reader().getClassName())) {
                  super.visitInnerClass(name, outer, simpleName, access);
                }
              }

              @Override
              public FieldVisitor visitField(
                  int access,
                  String name,
                  String descriptor,
                  @Nullable String signature,
                  @Nullable Object value) {
                return part.apply(name + ":" + descriptor)
                    .visitField(access, name, descriptor, signature, value);
              }

              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String name,
                  String descriptor,
                  @Nullable String signature,
                  String @Nullable [] exceptions) {
                return new MethodVisitor(
                    Opcodes.ASM9,
                    part.apply(name + descriptor)
                        .visitMethod(access, name, descriptor, signature, exceptions)) {
                  @Override
                  public void visitCode() {
                    mv =
                        part.apply(CODE + name + descriptor)
                            .visitMethod(access, name, descriptor, null, null);
                  }

                  @Override
                  public void visitLineNumber(int line, Label start) {}
                };
              }
            },
            ClassReader.SKIP_FRAMES);
    return Map.copyOf(Maps.transformValues(parts, writer -> ByteBuffer.wrap(writer.toByteArray())));
  }
}
