package dev.validpath.execution;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
}
