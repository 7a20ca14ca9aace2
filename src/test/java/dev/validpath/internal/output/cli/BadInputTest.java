package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class BadInputTest {
  @TempDir Path folder;

  @Test
  void aMissingFileIsRefused() {
    assertRefused(folder.resolve("app.jar"), "no such|not exist|not found");
  }

  @Test
  void anEmptyFileIsRefused() throws IOException {
    assertRefused(Files.createFile(folder.resolve("app.jar")), "empty");
  }

  @Test
  void aTruncatedJarIsRefused() throws IOException {
    Path jar = jarOf(Map.of("Faulty.class", faultyClass()));

    assertRefused(Files.write(jar, firstHalf(Files.readAllBytes(jar))), "truncated");
  }

  @Test
  void aJarWithoutClassesIsRefused() throws IOException {
    assertRefused(jarOf(Map.of("notes.txt", "text".getBytes(UTF_8))), "no class");
  }

  @Test
  void aFolderWithoutClassesIsRefused() {
    assertRefused(folder, "no class");
  }

  @Test
  void anUnknownEntryIsRefused() {
    Outcome outcome = validpath("check", "--demo", "--entry", "shop.Checkout.absent");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("absent").hasLineCount(1);
  }

  @Test
  void anUnreadableClassIsSkippedAndTheRestAnalysed() throws IOException {
    assertSkippedBesideAFinding(firstHalf(classWithStackUnderflow()), "Broken");
  }

  @Test
  void anUntranslatableMethodIsSkippedAndTheRestAnalysed() throws IOException {
    assertSkippedBesideAFinding(classWithStackUnderflow(), "Broken.underflow");
  }

  @Test
  void aTimeoutEndsWithAPlainMessage() {
    Outcome outcome =
        validpath("check", Fixtures.realJar("jsoup"), "--timeout", "0.001", "--format", "json");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("timed out after 0.001 s").hasLineCount(1);
    assertThat(outcome.json().get("complete").getAsBoolean()).isFalse();
  }

  private static void assertRefused(Path input, String causePattern) {
    Outcome outcome = validpath("check", input);

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err())
        .contains(input.toString())
        .containsPattern(causePattern)
        .hasLineCount(1);
  }

  private void assertSkippedBesideAFinding(byte[] brokenClass, String where) throws IOException {
    Path jar = jarOf(Map.of("Faulty.class", faultyClass(), "Broken.class", brokenClass));

    Outcome outcome = validpath("check", jar, "--format", "json");

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(3);
    assertThat(outcome.json().get("complete").getAsBoolean()).isFalse();
    assertThat(outcome.column("skipped", "where")).singleElement().asString().contains(where);
    assertThat(outcome.column("findings", "method")).contains("size");
  }

  private Path jarOf(Map<String, byte[]> entries) throws IOException {
    Path jar = folder.resolve("app.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return jar;
  }

  private static byte[] faultyClass() throws IOException {
    return Files.readAllBytes(Fixtures.compile("cli/Faulty.java").resolve("Faulty.class"));
  }

  private static byte[] classWithStackUnderflow() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Broken", null, "java/lang/Object", null);
    MethodVisitor method =
        writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "underflow", "()I", null, null);
    method.visitCode();
    method.visitInsn(Opcodes.IADD);
    method.visitInsn(Opcodes.IRETURN);
    method.visitMaxs(2, 0);
    method.visitEnd();
    writer.visitEnd();
    return writer.toByteArray();
  }

  private static byte[] firstHalf(byte[] bytes) {
    return Arrays.copyOf(bytes, bytes.length / 2);
  }
}
