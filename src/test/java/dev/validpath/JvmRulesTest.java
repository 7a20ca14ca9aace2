package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Analysis;
import dev.validpath.internal.query.Facts;
import dev.validpath.internal.query.Solvers;
import dev.validpath.internal.support.Deadline;
import dev.validpath.junit.Fixture;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rules of the JVM that one Java source file cannot show. */
class JvmRulesTest {
  @TempDir Path folder;

  @Test
  void aPackagePrivateMethodIsNotOverriddenFromAnotherPackage() {
    Fixture.of(Fixtures.compile("packages"))
        .withEntries("b.Derived.main")
        .assertExpectationsIn(Fixtures.TESTDATA.resolve("packages/b/Derived.java"));
  }

  @ParameterizedTest
  @CsvSource({"B, 300, 44", "Z, 2, 0", "C, -1, 65535", "S, 70000, 4464", "B, 5, 5"})
  void returnsAndFieldStoresNarrow(String type, int given, String narrowed) throws IOException {
    ClassWriter made = newClass();
    made.visitField(Opcodes.ACC_STATIC, "field", type, null, null);
    method(
        made,
        "same",
        "(" + type + ")" + type,
        code -> {
          code.visitVarInsn(Opcodes.ILOAD, 0);
          code.visitInsn(Opcodes.IRETURN);
        });
    method(
        made,
        "main",
        "()V",
        code -> {
          code.visitLdcInsn(given);
          code.visitMethodInsn(
              Opcodes.INVOKESTATIC, "Made", "same", "(" + type + ")" + type, false);
          see(code);
          code.visitLdcInsn(given);
          code.visitFieldInsn(Opcodes.PUTSTATIC, "Made", "field", type);
          code.visitFieldInsn(Opcodes.GETSTATIC, "Made", "field", type);
          see(code);
          code.visitInsn(Opcodes.RETURN);
        });
    assertThat(seenIn(made, "constants")).containsExactly(narrowed, narrowed);
    assertThat(seenIn(made, "linear-constants")).hasSize(2).isSubsetOf(narrowed, "unknown");
  }

  @Test
  void aConstantsBootstrapMethodRuns() throws IOException {
    String descriptor =
        "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)I";
    ClassWriter made = newClass();
    made.visitField(Opcodes.ACC_STATIC, "field", "I", null, null);
    method(
        made,
        "bootstrap",
        descriptor,
        code -> {
          code.visitInsn(Opcodes.ICONST_1);
          code.visitFieldInsn(Opcodes.PUTSTATIC, "Made", "field", "I");
          code.visitInsn(Opcodes.ICONST_2);
          see(code);
          code.visitInsn(Opcodes.ICONST_3);
          code.visitInsn(Opcodes.IRETURN);
        });
    method(
        made,
        "main",
        "()V",
        code -> {
          code.visitLdcInsn(
              new ConstantDynamic(
                  "value",
                  "I",
                  new Handle(Opcodes.H_INVOKESTATIC, "Made", "bootstrap", descriptor, false)));
          code.visitInsn(Opcodes.POP);
          code.visitFieldInsn(Opcodes.GETSTATIC, "Made", "field", "I");
          see(code);
          code.visitInsn(Opcodes.RETURN);
        });
    assertThat(seenIn(made, "linear-constants")).containsExactly("2", "unknown");
  }

  private static ClassWriter newClass() {
    ClassWriter made = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    made.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Made", null, "java/lang/Object", null);
    method(made, "see", "(I)V", code -> code.visitInsn(Opcodes.RETURN));
    return made;
  }

  private static void method(
      ClassWriter made, String name, String descriptor, Consumer<MethodVisitor> body) {
    MethodVisitor code =
        made.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, name, descriptor, null, null);
    body.accept(code);
    code.visitMaxs(0, 0);
  }

  private static void see(MethodVisitor code) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "Made", "see", "(I)V", false);
  }

  private List<String> seenIn(ClassWriter made, String analysis) throws IOException {
    Path file = Files.write(folder.resolve("Made.class"), made.toByteArray());
    Program program =
        Loader.load(LoadOptions.of(file).withEntries("Made.main"), Translation.SCOPED);
    SolvedAnalysis<?> solved =
        SolvedAnalysis.of(
            Analysis.named(analysis).on(program, Deadline.never()),
            Solvers.named(Solvers.FUNCTIONAL),
            Deadline.never());
    return Facts.arguments(solved, Facts.callsTo(program, Facts.methods(program, null), "Made.see"))
        .stream()
        .map(Facts.Fact::value)
        .toList();
  }
}
