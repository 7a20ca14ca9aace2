package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** However a build packs the same classes, the finding is the same. It needs the library's code. */
class InputFormsTest {
  private static final String APP =
      "package app; public class App { public int size() { return lib.Lib.find().length(); } }";
  private static final byte[] MULTI_RELEASE =
      "Manifest-Version: 1.0\nMulti-Release: true\n".getBytes(UTF_8);

  @TempDir static Path folder;
  private static byte[] app;
  private static byte[] mended;
  private static byte[] lib;
  private static Path libJar;
  private static Path classes;

  @BeforeAll
  static void compile() throws IOException {
    classes =
        Snippets.module(
            folder,
            "lib/Lib.java",
            "package lib; public class Lib { public static String find() { return null; } }");
    mended =
        Files.readAllBytes(
            Snippets.module(folder, "app/App.java", APP.replace("lib.Lib.find()", "\"\""))
                .resolve("app/App.class"));
    app = Files.readAllBytes(Snippets.module(folder, "app/App.java", APP).resolve("app/App.class"));
    lib = Files.readAllBytes(classes.resolve("lib/Lib.class"));
    libJar = write("lib/lib.JAR", Zips.of(Map.of("lib/Lib.class", lib)));
  }

  private static Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private static Outcome assertTheFinding(Object... arguments) {
    Outcome outcome =
        validpath(
            Stream.concat(Stream.of("check", "--format", "json"), Stream.of(arguments)).toArray());
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.column("findings", "class")).containsExactly("app.App");
    return outcome;
  }

  private static Map<String, byte[]> forms() throws IOException {
    byte[] plain = Zips.of(Map.of("app/App.class", app, "lib/Lib.class", lib));
    Path boot =
        write(
            "boot.jar",
            Zips.of(
                Map.of(
                    "META-INF/MANIFEST.MF",
                    "Manifest-Version: 1.0\n".getBytes(UTF_8),
                    "app/App.class",
                    app)));
    Path nested = write("nested.jar", Files.readAllBytes(libJar));
    Repackager repackager = new Repackager(boot.toFile());
    repackager.setMainClass("app.App");
    repackager.repackage(
        callback -> callback.library(new Library(nested.toFile(), LibraryScope.COMPILE)));
    return Map.of(
        "with space.JAR",
        plain,
        "spring-boot.jar",
        Files.readAllBytes(boot),
        "launchable.jar",
        Bytes.concat(
            "#!/bin/sh\nexec java -jar \"$0\"\n".getBytes(UTF_8), Files.readAllBytes(boot)),
        "web.war",
        Zips.of(
            Map.of(
                "WEB-INF/classes/app/App.class",
                app,
                "WEB-INF/lib/lib.jar",
                Files.readAllBytes(libJar))),
        "android.aar",
        Zips.of(
            Map.of(
                "classes.jar",
                Zips.of(Map.of("app/App.class", app)),
                "libs/lib.jar",
                Files.readAllBytes(libJar))),
        "enterprise.ear",
        Zips.of(
            Map.of(
                "web.war",
                Zips.of(Map.of("WEB-INF/classes/app/App.class", app)),
                "lib/lib.jar",
                Files.readAllBytes(libJar))),
        "multi.jar",
        Zips.of(
            Map.of(
                "META-INF/MANIFEST.MF",
                MULTI_RELEASE,
                "lib/Lib.class",
                lib,
                "app/App.class",
                mended,
                "META-INF/versions/11/app/App.class",
                app,
                "META-INF/versions/99/app/App.class",
                mended)),
        "modular.jar",
        Zips.of(
            Map.of("module-info.class", moduleInfo(), "app/App.class", app, "lib/Lib.class", lib)),
        "module.jmod",
        Bytes.concat(
            new byte[] {'J', 'M', 1, 0},
            Zips.of(
                Map.of(
                    "classes/module-info.class",
                    moduleInfo(),
                    "classes/app/App.class",
                    app,
                    "classes/lib/Lib.class",
                    lib))),
        "littered.zip",
        Zips.of(
            Map.of(
                "app/App.CLASS",
                app,
                "lib/Lib.class",
                lib,
                "__MACOSX/app/._App.class",
                new byte[9],
                "app/._App.class",
                new byte[9])));
  }

  @TestFactory
  Stream<DynamicTest> everyArchiveGivesTheFindingAndADamagedCopyAMessage() throws IOException {
    return forms().entrySet().stream()
        .map(
            form ->
                DynamicTest.dynamicTest(
                    form.getKey(),
                    () -> {
                      Outcome whole =
                          assertTheFinding(write("forms/" + form.getKey(), form.getValue()));
                      assertThat(whole.json().getAsJsonObject("stats").get("classes").getAsInt())
                          .isBetween(1, 2);

                      Outcome cut =
                          validpath(
                              "check",
                              write(
                                  "cut/" + form.getKey(),
                                  Arrays.copyOf(form.getValue(), form.getValue().length / 3)));
                      assertThat(cut.status()).isEqualTo(2);
                      assertThat(cut.err()).contains(form.getKey(), "truncated").hasLineCount(1);

                      Random random = new Random(1);
                      for (int round = 0; round < 5; round++) {
                        byte[] damaged = form.getValue().clone();
                        random.ints(8, 0, damaged.length).forEach(at -> damaged[at] ^= 0x55);
                        assertThat(
                                validpath("check", write("damaged/" + form.getKey(), damaged))
                                    .err())
                            .doesNotContain("internal error", "\tat ");
                      }
                    }));
  }

  @Test
  void accentsInAPathDoNoHarm() throws IOException {
    Assumptions.assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode('é'),
        "this locale has no accents");
    assertTheFinding(
        write("café/é.jar", Zips.of(Map.of("app/App.class", app, "lib/Lib.class", lib))));
  }

  @Test
  void theReleaseChoosesOneVersion() throws IOException {
    Path jar = write("release.jar", forms().get("multi.jar"));
    assertThat(validpath("check", jar, "--release", 8).status()).isZero();
    assertThat(assertTheFinding(jar, "--release", 11).err()).isEmpty();
    assertThat(validpath("check", jar, "--release", 99).status()).isZero();
  }

  @Test
  void theFirstOfTwoClassesWinsAndItIsSaid() throws IOException {
    Path other = write("other.jar", Zips.of(Map.of("app/App.class", mended)));
    assertThat(assertTheFinding(classes, other).err())
        .contains("app.App", "other.jar", "the first");
    assertThat(validpath("check", other, classes).status()).isZero();
  }

  @Test
  void foldersAreReadByTheNamesInsideTheirClasses() throws IOException {
    assertTheFinding(classes.getParent());
    assertTheFinding(write("alone/Renamed.class", app), "--classpath", classes.getParent());
    assertTheFinding(write("alone/Renamed.class", app), "--classpath", libJar.resolveSibling("*"));
  }

  @Test
  void packagesAreChosenAndCallsStillFollowed() {
    assertTheFinding(classes, "--include", "app");
    assertTheFinding(classes, "--exclude", "lib.*");
    assertThat(validpath("check", classes, "--exclude", "app").status()).isZero();
    assertThat(validpath("check", classes, "--include", "ap").err()).contains("--include");
  }

  @ParameterizedTest
  @ValueSource(ints = {45, 49, 50, 52, 55, 61, 65, 69})
  void classFilesOfEveryAgeAreRead(int version) throws IOException {
    byte[] aged = app.clone();
    aged[7] = (byte) version;
    assertTheFinding(write("v" + version + "/App.class", aged), "--classpath", libJar);
  }

  @Test
  void otherCompilersAndNoDebugInformationGiveTheFinding() throws IOException {
    Path source = write("ecj/App.java", APP.getBytes(UTF_8));
    PrintWriter log = new PrintWriter(new StringWriter());
    assertThat(
            BatchCompiler.compile(
                new String[] {
                  "-11",
                  "-proc:none",
                  "-g:none",
                  "-cp",
                  classes.toString(),
                  "-d",
                  source.getParent().toString(),
                  source.toString()
                },
                log,
                log,
                null))
        .isTrue();
    assertThat(
            assertTheFinding(source.getParent(), "--classpath", libJar)
                .objects("findings")
                .get(0)
                .get("line")
                .isJsonNull())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"okio-jvm", "scala-parser-combinators_2.13"})
  void kotlinAndScalaAreAnalysedInFull(String jar) {
    Outcome outcome = validpath("check", Fixtures.realJar(jar), "--format", "json");
    assertThat(outcome.objects("skipped")).isEmpty();
    assertThat(outcome.json().getAsJsonObject("stats").get("methods").getAsInt())
        .isGreaterThan(500);
  }

  @Test
  void whatIsNotBytecodeGetsAdvice() throws IOException {
    assertThat(
            validpath("check", write("a-sources.jar", Zips.of(Map.of("A.java", new byte[1]))))
                .err())
        .contains("a-sources.jar", "compile it");
    assertThat(validpath("check", write("A.java", new byte[1])).err())
        .contains("A.java", "compile it");
    assertThat(
            validpath("check", write("a.apk", Zips.of(Map.of("classes.dex", new byte[1])))).err())
        .contains("a.apk", "Android");
  }

  @Test
  void aDamagedLibraryIsSkippedAndTheRestAnalysed() throws IOException {
    Outcome outcome =
        validpath(
            "check",
            write(
                "half.war",
                Zips.of(
                    Map.of(
                        "WEB-INF/classes/App.class",
                        app,
                        "WEB-INF/classes/Lib.class",
                        lib,
                        "WEB-INF/lib/bad.jar",
                        new byte[30]))));
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.out()).contains("bad.jar: unreadable library", "1 finding");
  }

  @Test
  void archivesInAFolderAreReadBesideItsClassFiles() throws IOException {
    write("mixed/Lib.class", lib);
    write("mixed/below/app.jar", Zips.of(Map.of("app/App.class", app)));
    assertTheFinding(folder.resolve("mixed"));
  }

  @Test
  void aBuildFolderGivesNeitherItsTestsNorItsDependencies() throws IOException {
    byte[] faulty =
        Files.readAllBytes(
            Snippets.module(
                    folder.resolve("faulty"),
                    "Other.java",
                    "public class Other { public int size() { String s = null; return s.length(); } }")
                .resolve("Other.class"));
    Map<String, List<String>> layouts =
        Map.of(
            "maven/target", List.of("classes", "test-classes"),
            "gradle/build", List.of("classes/java/main", "classes/kotlin/test"));
    for (Map.Entry<String, List<String>> layout : layouts.entrySet()) {
      String top = layout.getKey();
      write(top + "/" + layout.getValue().get(0) + "/App.class", app);
      Path test = write(top + "/" + layout.getValue().get(1) + "/Other.class", faulty);
      write(top + "/libs/all.jar", Zips.of(Map.of("lib/Lib.class", lib, "Other.class", faulty)));
      assertThat(assertTheFinding(folder.resolve(top)).err()).contains("test classes are left out");
      assertThat(validpath("check", test.getParent()).out()).contains("Other.java:1");
    }
  }

  @Test
  void aMissingEntryOfTheClassPathIsOnlyAWarning() {
    for (String absent : List.of("absent", "absent/*")) {
      assertThat(assertTheFinding(classes, "--classpath", folder.resolve(absent)).err())
          .contains("absent", "ignored")
          .hasLineCount(1);
    }
  }

  private static byte[] moduleInfo() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V9, Opcodes.ACC_MODULE, "module-info", null, null, null);
    writer.visitModule("app", 0, null).visitEnd();
    return writer.toByteArray();
  }
}
