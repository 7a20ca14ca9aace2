package dev.validpath.testing;

import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Bytecode for tests: the sources in {@code testdata}, compiled once a run, and real JARs. */
public final class Fixtures {
  public static final Path TESTDATA = Path.of("testdata");

  // Several JVMs run tests at once, and each compiles for itself.
  private static final Path OUTPUT =
      Path.of("target", "fixtures" + System.getProperty("validpath.fork", ""));
  private static final Map<Path, Path> COMPILED = new ConcurrentHashMap<>();

  private Fixtures() {}

  /**
   * Compiles a source with {@code Probe}, and returns the folder of classes, which tests share and
   * must not change.
   *
   * @param source a file or folder below {@code testdata}, such as {@code nulls/Flows.java}
   * @param flags for javac, in place of {@code -g}
   */
  public static Path compile(String source, String... flags) {
    List<String> chosen = flags.length == 0 ? List.of("-g") : List.of(flags);
    String variant =
        chosen.size() > 4
            ? Integer.toHexString(chosen.hashCode())
            : String.join("", chosen).replaceAll("[^\\w-]", "_");
    return COMPILED.computeIfAbsent(
        OUTPUT.resolve(source.replace(".java", "").replaceAll("[/\\\\]", ".") + variant),
        classes -> compileInto(classes, TESTDATA.resolve(source), chosen));
  }

  /** Returns a JAR that the build fetched: commons-cli, gson, jsoup or junit. */
  public static Path realJar(String name) {
    return Path.of("target", "corpus", name + ".jar");
  }

  /** Compiles {@code testdata/service} on the real frameworks. */
  public static Path service() {
    return compile(
        "service",
        "-g",
        "-processorpath",
        "target/frameworks/lombok.jar",
        "-classpath",
        frameworks().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
  }

  /** Returns the JARs of Spring, Jackson, Mockito and the like, which the build fetched. */
  public static List<Path> frameworks() {
    try (Stream<Path> jars = Files.list(Path.of("target", "frameworks"))) {
      return jars.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names of all fixtures: the sources in subfolders, except the demo. */
  public static List<String> all() {
    List<String> names =
        sourcesIn(TESTDATA).stream()
            .map(TESTDATA::relativize)
            .filter(
                source ->
                    source.getNameCount() > 1
                        && !source.startsWith("demo")
                        && !source.startsWith("release")
                        && !source.startsWith("packages")
                        && !source.startsWith("service")
                        && !source.startsWith("history")
                        && !source.startsWith("library")
                        && !source.startsWith("benchmark")
                        && !source.startsWith("reasons")
                        && !source.startsWith("marked")
                        && !source.startsWith("authoring")
                        && !source.startsWith("consumers"))
            .map(Path::toString)
            .toList();
    if (names.isEmpty()) {
      throw new AssertionError("there are no fixtures in " + TESTDATA);
    }
    return names;
  }

  /** Loads what the {@code main} method of a fixture reaches. */
  public static Program closedWorld(String source) {
    String mainClass = Path.of(source).getFileName().toString().replace(".java", "");
    return Loader.load(
        LoadOptions.of(compile(source)).withEntries(mainClass + ".main"), Translation.SCOPED);
  }

  /** Returns the Java sources at or below a path, in a fixed order. */
  public static List<Path> sourcesIn(Path path) {
    try (Stream<Path> files = Files.walk(path)) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path compileInto(Path classes, Path source, List<String> flags) {
    makeEmpty(classes);
    List<String> arguments = new ArrayList<>(flags);
    if (!flags.contains("--release")) {
      // The same language level whichever JDK runs the tests.
      arguments.addAll(List.of("--release", "17"));
    }
    if (!flags.contains("-classpath")) {
      arguments.addAll(List.of("-proc:none", "-classpath", classes.toString()));
    }
    arguments.addAll(List.of("-encoding", "UTF-8", "-d", classes.toString()));
    arguments.add(TESTDATA.resolve("Probe.java").toString());
    sourcesIn(source).forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new))
        != 0) {
      throw new AssertionError(
          source + " does not compile:\n" + log.toString(Charset.defaultCharset()));
    }
    return classes;
  }

  private static void makeEmpty(Path folder) {
    try (Stream<Path> stale = Files.walk(Files.createDirectories(folder))) {
      for (Path path : stale.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
