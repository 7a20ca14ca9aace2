package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.check.Confidence;
import dev.validpath.check.Finding;
import dev.validpath.check.TraceStep;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Code that a tool wrote changes neither which faults are found nor how they read. */
class CompilerMadeTest {
  private static final Handle TYPE_SWITCH =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "java/lang/runtime/SwitchBootstraps",
          "typeSwitch",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
          false);

  @TempDir Path folder;

  private static List<String> findings(Path classes) {
    return ValidPath.check(classes).findings().stream().map(Finding::toString).toList();
  }

  private static List<String> notes(Finding finding) {
    return finding.trace().stream().map(TraceStep::note).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "guards/Quiet.java",
        "guards/Loud.java",
        "init/Construction.java",
        "everyday/TestedGetter.java"
      })
  void coverageProbesChangeNothing(String fixture) throws IOException {
    Instrumenter jacoco = new Instrumenter(new OfflineInstrumentationAccessGenerator());
    Path plain = Fixtures.compile(fixture);
    try (Stream<Path> files = Files.list(plain)) {
      for (Path file : files.toList()) {
        Files.write(
            folder.resolve(file.getFileName()),
            jacoco.instrument(Files.readAllBytes(file), file.toString()));
      }
    }
    assertThat(findings(folder)).isEqualTo(findings(plain));
  }

  /**
   * What javac 21 makes of {@code switch (shape) { case String text -> ... }}, with or without
   * {@code case null}.
   */
  private Path patternSwitch(boolean handlesNull) throws IOException {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V21, Opcodes.ACC_PUBLIC, "Patterns", null, "java/lang/Object", null);
    MethodVisitor code =
        type.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "select", "()I", null, null);
    code.visitLdcInsn("SHAPE");
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/lang/System",
        "getenv",
        "(Ljava/lang/String;)Ljava/lang/String;",
        false);
    if (!handlesNull) {
      code.visitInsn(Opcodes.DUP);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          "java/util/Objects",
          "requireNonNull",
          "(Ljava/lang/Object;)Ljava/lang/Object;",
          false);
      code.visitInsn(Opcodes.POP);
    }
    code.visitVarInsn(Opcodes.ASTORE, 0);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitInvokeDynamicInsn(
        "typeSwitch", "(Ljava/lang/Object;I)I", TYPE_SWITCH, Type.getType(String.class));
    code.visitInsn(Opcodes.IRETURN);
    code.visitMaxs(0, 0);
    return Files.write(folder.resolve("Patterns.class"), type.toByteArray());
  }

  @Test
  void aPatternSwitchFailsOnNullUnlessItHasACaseForIt() throws IOException {
    assertThat(findings(patternSwitch(false))).singleElement().asString().contains("switched on");
    assertThat(findings(patternSwitch(true))).isEmpty();
  }

  /**
   * The arms are for a string, for any text and for a number. No compiler for Java 17 writes this.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "2, 3"})
  void aPatternSwitchPicksTheFirstArmThatFitsFromWhereItRestarts(int restart, int arm)
      throws IOException {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Arms", null, "java/lang/Object", null);
    for (int tried = 0; tried <= 3; tried++) {
      MethodVisitor code =
          type.visitMethod(
              Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
              "arm" + tried,
              "(Ljava/lang/String;)I",
              null,
              null);
      Label other = new Label();
      code.visitInsn(Opcodes.ACONST_NULL);
      code.visitVarInsn(Opcodes.ASTORE, 1);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/String", "length", "()I", false);
      code.visitInsn(Opcodes.POP);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitLdcInsn(restart);
      code.visitInvokeDynamicInsn(
          "typeSwitch",
          "(Ljava/lang/Object;I)I",
          TYPE_SWITCH,
          Type.getType(String.class),
          Type.getType(CharSequence.class),
          Type.getType(Number.class));
      code.visitLdcInsn(tried);
      code.visitJumpInsn(Opcodes.IF_ICMPNE, other);
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I", false);
      code.visitInsn(Opcodes.IRETURN);
      code.visitLabel(other);
      code.visitInsn(Opcodes.ICONST_0);
      code.visitInsn(Opcodes.IRETURN);
      code.visitMaxs(0, 0);
    }
    assertThat(
            ValidPath.check(Files.write(folder.resolve("Arms.class"), type.toByteArray()))
                .findings())
        .extracting(finding -> finding.location().methodName())
        .containsExactly("arm" + arm);
  }

  @Test
  void tracesSpeakInTheTermsOfTheSource() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Old.java",
            """
        public class Old {
          private String label;
          private static String find(java.util.List<String> words) {
            for (String word : words) { if (word.isEmpty()) { return word; } }
            return null;
          }
          public static int search(java.util.List<String> words) { return find(words).length(); }
          public static int bracket(char letter, boolean verbose) {
            String name = null;
            if (verbose) { System.out.println("looking"); }
            if (letter == '(') { name = "open"; }
            return name.length();
          }
          public class Reader {
            public int read() { label = null; return label.length(); }
          }
        }
        """,
            "--release",
            "8");
    List<String> notes =
        ValidPath.of(classes).confidence(Confidence.LOW).check().findings().stream()
            .flatMap(finding -> notes(finding).stream())
            .toList();
    assertThat(notes)
        .anyMatch(note -> note.contains("loop finds nothing"))
        .anyMatch(note -> note.contains("letter != '('"))
        .anyMatch(note -> note.contains("field 'label' is null"))
        .noneMatch(note -> note.matches(".*(\\$|x0|verbose|hasNext).*"));
  }
}
