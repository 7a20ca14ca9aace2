package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an input holds is checked, or else named. */
class LeftOutInputsTest {
  @TempDir Path folder;
  private Path classes;
  private byte[] app;
  private byte[] lib;

  @BeforeEach
  void compile() throws IOException {
    Snippets.module(
        folder.resolve("module"),
        "Lib.java",
        "public class Lib { public static String find() { return null; } public static int own() { return find().length(); } }");
    classes =
        Snippets.module(
            folder.resolve("module"),
            "App.java",
            "public class App { public int size() { return Lib.find().length(); } }");
    app = Files.readAllBytes(classes.resolve("App.class"));
    lib = Files.readAllBytes(classes.resolve("Lib.class"));
  }

  private Path write(String path, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    return Files.write(folder.resolve(path), bytes);
  }

  private static Outcome check(Path input, int status, String... faulty) {
    Outcome outcome = validpath("check", input, "--format", "json");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
    assertThat(outcome.column("findings", "class")).containsExactly(faulty);
    return outcome;
  }

  @Test
  void classesBesideWebInfAreCheckedInAFolderAndNamedInAnArchive() throws IOException {
    write("web/WEB-INF/classes/App.class", app);
    write("web/Lib.class", lib);
    check(folder.resolve("web"), 1, "App", "Lib");
    Path war =
        write("app.war", Zips.of(Map.of("WEB-INF/classes/App.class", app, "Lib.class", lib)));
    assertThat(check(war, 0).err()).contains("launcher", "Lib.class");
  }

  @Test
  void anArchiveAmongCompiledClassesIsAResource() throws IOException {
    Files.writeString(classes.resolve("x.jar"), "no JAR");
    Files.writeString(
        Files.createDirectories(classes.resolve("WEB-INF/lib")).resolve("y.jar"), "none either");
    assertThat(check(classes, 1, "App", "Lib").err()).contains("resource", "y.jar and 1 more");
  }

  @Test
  void aJarInsideAPlainJarIsNamed() throws IOException {
    byte[] inner = Zips.of(Map.of("App.class", app));
    Path outer = write("outer.jar", Zips.of(Map.of("Lib.class", lib, "lib/inner.jar", inner)));
    assertThat(check(outer, 1, "Lib").err()).contains("lib/inner.jar");
  }

  @Test
  void aDanglingLinkIsNamedAndIfItIsCodeTheCheckIsIncomplete() throws IOException {
    Files.createSymbolicLink(classes.resolve("more"), folder.resolve("absent"));
    assertThat(check(classes, 1, "App", "Lib").err()).contains("more: the link leads to nothing");
    Files.createSymbolicLink(classes.resolve("Gone.class"), folder.resolve("absent"));
    assertThat(check(classes, 3, "App", "Lib").column("skipped", "where"))
        .singleElement()
        .asString()
        .endsWith("Gone.class");
  }

  @Test
  void aCycleOfLinksIsNamedAndTheRestChecked() throws IOException {
    Files.createSymbolicLink(classes.resolve("again"), classes);
    Files.createSymbolicLink(classes.resolve("up"), folder);
    write("Damaged.class", new byte[] {1});
    assertThat(check(classes, 1, "App", "Lib").err())
        .contains("again: the link makes a cycle", "up: the link makes a cycle");
  }

  /** As Spring Boot's {@code -Djarmode=tools extract} leaves it. */
  @Test
  void theClassPathOfAManifestGivesLibraries() throws IOException {
    byte[] manifest =
        "Manifest-Version: 1.0\r\nClass-Path: lib/absent.jar lib/the%20l\r\n ib.jar\r\n"
            .getBytes(UTF_8);
    Path jar =
        write("image/app.jar", Zips.of(Map.of("META-INF/MANIFEST.MF", manifest, "App.class", app)));
    write("image/lib/the lib.jar", Zips.of(Map.of("Lib.class", lib)));
    assertThat(check(jar, 1, "App").err()).contains("lib/absent.jar");
    assertThat(check(folder.resolve("image"), 1, "App").err()).contains("lib/the lib.jar");

    // The old JAR finds the same library, which may have changed since.
    Path old = Files.copy(jar, jar.resolveSibling("old.jar"));
    assertThat(validpath("check", jar, "--since", old).status()).isEqualTo(1);
  }

  @Test
  void theLayerOfSpringBootsLoaderIsNoPartOfTheApplication() throws IOException {
    write("layers/application/BOOT-INF/classes/Lib.class", lib);
    write("layers/spring-boot-loader/org/springframework/boot/loader/App.class", app);
    check(folder.resolve("layers"), 1, "Lib");
  }

  @Test
  void classesOfTheNewestJavaAreReadAndTheOlderJdkIsMentioned() throws IOException {
    ByteBuffer.wrap(app).putShort(6, (short) (28 + 44));
    Files.write(classes.resolve("App.class"), app);
    assertThat(check(classes, 1, "App", "Lib").err()).contains("for Java 28");
  }

  @Test
  void aClassForALaterReleaseIsShownInItsOwnSource() throws IOException {
    write("module/target/classes/META-INF/versions/11/App.class", app);
    write("module/src/main/java11/App.java", "the later source".getBytes(UTF_8));
    assertThat(validpath("check", classes).out()).contains("| the later source");
    assertThat(validpath("check", classes, "--release", 8).out())
        .contains("| public class App")
        .doesNotContain("later");
  }
}
