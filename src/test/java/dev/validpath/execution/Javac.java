package dev.validpath.execution;

import dev.validpath.check.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles sources in memory, against the JDK alone. */
final class Javac {
  private static final List<String> FLAGS =
      List.of("-g", "-proc:none", "-nowarn", "-Xlint:none", "-source", "17", "-target", "17");

  /** The compiler failed, and found no fault in the sources. */
  static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;

    Crash(String log) {
      super(log);
    }
  }

  private Javac() {}

  /** Takes sources by top-level class, and gives for each its class files by binary name. */
  static Map<String, Map<String, byte[]>> compile(Map<String, String> sources) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StringWriter log = new StringWriter();
    List<Source> units =
        sources.entrySet().stream()
            .map(each -> new Source(each.getKey(), each.getValue()))
            .toList();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      files.setLocation(StandardLocation.CLASS_PATH, List.of());
      Output output = new Output(files);
      DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
      if (!compiler.getTask(log, output, errors, FLAGS, null, units).call()) {
        if (errors.getDiagnostics().stream()
            .noneMatch(each -> each.getKind() == Diagnostic.Kind.ERROR)) {
          throw new Crash(log.toString());
        }
        throw new AssertionError("a program does not compile:\n" + errors.getDiagnostics());
      }
      return output.classes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(String name, String text) {
      super(URI.create("memory:///" + name.replace('.', '/') + ".java"), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    final Map<String, Map<String, byte[]>> classes = new HashMap<>();

    Output(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      Map<String, byte[]> family =
          classes.computeIfAbsent(name.split("\\$", -1)[0], unused -> new HashMap<>());
      return new SimpleJavaFileObject(URI.create("memory:///" + name + ".class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              family.put(name, toByteArray());
            }
          };
        }
      };
    }
  }

  /** Compiles each source into a folder of its name, beside the source, and returns the folders. */
  static Map<String, Path> compileInto(Path parent, Map<String, String> sources)
      throws IOException {
    Map<String, Path> folders = new TreeMap<>();
    for (var program : compile(sources).entrySet()) {
      Path folder = Files.createDirectories(parent.resolve(program.getKey()));
      for (var type : program.getValue().entrySet()) {
        Files.write(folder.resolve(type.getKey() + ".class"), type.getValue());
      }
      Files.writeString(folder.resolve(program.getKey() + ".java"), sources.get(program.getKey()));
      folders.put(program.getKey(), folder);
    }
    return folders;
  }

  /**
   * Calls a generated program's {@code run} with so many seeds, and returns the set in one of its
   * fields.
   */
  static Set<Object> recordedBy(String name, Path folder, int runs, String field)
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Class<?> program = loader.loadClass(name);
      for (int i = 0; i < runs; i++) {
        // Neighbouring seeds would start Random on nearly the same number.
        program.getMethod("run", long.class).invoke(null, i * 0x9E3779B97F4A7C15L);
      }
      return new TreeSet<>((Set<?>) program.getField(field).get(null));
    }
  }
}
