package dev.validpath.execution;

import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A generated program as bytecode.
 *
 * @param classes by binary name, without {@code Probe}
 * @param folder the same classes as files, with the {@code Probe} that does nothing
 */
public record CompiledProgram(
    GeneratedProgram generated, Map<String, byte[]> classes, Path folder) {
  private static final String PROBE = "Probe";

  /**
   * Compiles the programs in one run of javac, each into its own folder below this one. It leaves
   * out the rare program that crashes javac, as a try inside a switch expression can.
   */
  public static List<CompiledProgram> compile(List<GeneratedProgram> programs, Path parent) {
    try {
      Map<String, String> sources = new HashMap<>();
      sources.put(PROBE, Files.readString(Fixtures.TESTDATA.resolve("Probe.java")));
      programs.forEach(program -> sources.putAll(program.files()));
      Map<String, Map<String, byte[]>> output = Javac.compile(sources);
      List<CompiledProgram> compiled = new ArrayList<>();
      for (GeneratedProgram program : programs) {
        Path folder = Files.createDirectories(parent.resolve(program.mainClass()));
        write(output.get(PROBE), folder);
        Map<String, byte[]> classes = new HashMap<>();
        program.files().keySet().forEach(name -> classes.putAll(output.get(name)));
        write(classes, folder);
        compiled.add(new CompiledProgram(program, classes, folder));
      }
      return compiled;
    } catch (Javac.Crash e) {
      int half = programs.size() / 2;
      return half == 0
          ? List.of()
          : Stream.of(programs.subList(0, half), programs.subList(half, programs.size()))
              .flatMap(part -> compile(part, parent).stream())
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Map<String, byte[]> classes, Path folder) throws IOException {
    for (Map.Entry<String, byte[]> each : classes.entrySet()) {
      Path file = folder.resolve(each.getKey().replace('.', '/') + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, each.getValue());
    }
  }

  /** The same classes in a folder beside this one, with another {@code Probe}. */
  CompiledProgram withProbe(Map<String, byte[]> probe) {
    Path other = folder.resolveSibling(folder.getFileName() + "-fixed");
    try {
      write(classes, other);
      write(probe, other);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CompiledProgram(generated, classes, other);
  }

  public Program closedWorld(Translation translation) {
    return Loader.load(closedOptions(), translation);
  }

  public Program openWorld(Translation translation) {
    return Loader.load(options(), translation);
  }

  LoadOptions closedOptions() {
    return options().withEntries(generated.entry());
  }

  private LoadOptions options() {
    return LoadOptions.of(folder).withThreads(1);
  }
}
