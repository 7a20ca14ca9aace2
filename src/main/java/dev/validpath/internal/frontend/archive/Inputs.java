package dev.validpath.internal.frontend.archive;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import dev.validpath.check.InputException;
import dev.validpath.internal.loading.Omissions;
import dev.validpath.internal.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the class files and Jimple files of the inputs, and keeps the archives open. */
public final class Inputs implements AutoCloseable {
  /** An input's own files, and the classes of the libraries that are packed in it. */
  public record Contents(
      List<ClassFile> own, List<ClassFile> libraries, String adviceIfEmpty, int testClasses) {}

  private static final Pattern MULTI_RELEASE = Pattern.compile("(?im)^Multi-Release: *true");

  private final List<ZipFile> archives = new ArrayList<>();
  private final int release;
  private final Omissions omissions;

  public Inputs(int release, Omissions omissions) {
    this.release = release;
    this.omissions = omissions;
  }

  /**
   * Replaces each {@code lib/*} by the JARs in that folder and passes over what does not exist, as
   * {@code java} does.
   */
  public static List<Path> expand(List<Path> classpath, Consumer<String> warnings) {
    List<Path> expanded = new ArrayList<>();
    for (Path entry : classpath) {
      if (Files.notExists(entry.endsWith("*") ? entry.resolveSibling(".") : entry)) {
        warnings.accept(entry + ": no such file; this entry of the class path is ignored");
        continue;
      } else if (!entry.endsWith("*")) {
        expanded.add(entry);
        continue;
      }
      try (Stream<Path> files = Files.list(entry.resolveSibling("."))) {
        files
            .filter(file -> Layout.hasExtension(file.toString(), ".jar"))
            .map(Path::normalize)
            .sorted()
            .forEach(expanded::add);
      } catch (IOException e) {
        throw new InputException(entry + ": " + TextFiles.cause(e));
      }
    }
    return expanded;
  }

  /** Lists an input's files by path, or throws an {@link UnusableInput}. */
  public Contents open(Path input) {
    String name = input.toString();
    try {
      if (Files.isDirectory(input)) {
        return inFolder(input);
      } else if (Files.size(input) == 0) {
        throw new UnusableInput(input, "the file is empty");
      } else if (Layout.hasExtension(name, ".class", ".jimple")) {
        return new Contents(
            List.of(new ClassFile(name, name, false, () -> read(input))), List.of(), "", 0);
      } else if (Layout.hasExtension(name, ".java", ".kt", ".scala", ".groovy", ".dex", ".apk")) {
        throw new UnusableInput(input, Layout.advice(List.of(name)));
      }
      return inArchive(name, new ZipFile(input.toFile()), new Limits(input), 1);
    } catch (ZipException | IllegalArgumentException e) {
      throw new UnusableInput(input, "not a JAR, or truncated (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw new UnusableInput(input, TextFiles.cause(e));
    } catch (UncheckedIOException e) {
      throw new UnusableInput(input, TextFiles.cause(requireNonNull(e.getCause())));
    }
  }

  private static byte[] read(Path file) throws IOException {
    Limits.checkSize(
        Files.size(file),
        ClassFile.isJimple(file.toString()) ? Limits.NESTED_ARCHIVE_BYTES : Limits.CLASS_BYTES);
    return Files.readAllBytes(file);
  }

  private Contents inFolder(Path folder) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      all.filter(Files::isRegularFile)
          .forEach(
              file ->
                  files.put(
                      folder.relativize(file).toString().replace(File.separatorChar, '/'), file));
    }
    BuildFolder build = BuildFolder.of(folder, files.keySet());
    List<String> paths = files.keySet().stream().filter(path -> !build.isLeftOut(path)).toList();
    Map<String, String> chosen = Layout.classes(paths, release, false);
    paths.stream().filter(ClassFile::isJimple).forEach(path -> chosen.put(path, path));
    List<ClassFile> own = new ArrayList<>();
    chosen.forEach(
        (name, path) -> {
          Path file = requireNonNull(files.get(path));
          own.add(new ClassFile(file.toString(), name, false, () -> read(file)));
        });
    List<ClassFile> libraries = new ArrayList<>();
    // Beside what a compiler has written, an archive is the same again or a dependency.
    boolean onlyLibraries = build.hasClasses() || Layout.isPackaged(paths);
    for (String path : paths.stream().filter(Layout::isArchive).toList()) {
      Path file = requireNonNull(files.get(path));
      addNested(
          file.toString(),
          () -> new ZipFile(file.toFile()),
          new Limits(file),
          1,
          onlyLibraries || path.contains("-INF/lib") ? libraries : own,
          libraries);
    }
    int tests =
        (int)
            files.keySet().stream()
                .filter(path -> build.isLeftOut(path) && Layout.isClass(path))
                .count();
    return new Contents(own, libraries, own.isEmpty() ? Layout.advice(paths) : "", tests);
  }

  private Contents inArchive(String location, ZipFile archive, Limits limits, int depth)
      throws IOException {
    archives.add(archive);
    limits.countEntries(archive.size());

    List<String> paths = archive.stream().map(ZipEntry::getName).toList();
    List<ClassFile> own = new ArrayList<>();
    Layout.classes(
            paths, isMultiRelease(archive) ? release : 0, Layout.hasExtension(location, ".jmod"))
        .forEach(
            (name, path) -> {
              ZipEntry entry = requireNonNull(archive.getEntry(path));
              limits.countBytes(entry.getSize());
              own.add(
                  new ClassFile(location + "!/" + path, name, true, () -> read(archive, entry)));
            });
    List<ClassFile> libraries = new ArrayList<>();
    for (String path :
        paths.stream()
            .filter(each -> Layout.isLibrary(each, location) || Layout.isModule(each, location))
            .toList()) {
      ZipEntry entry = requireNonNull(archive.getEntry(path));
      limits.checkNesting(depth + 1);
      limits.countBytes(entry.getSize());
      addNested(
          location + "!/" + path,
          () -> unpack(archive, entry),
          limits,
          depth + 1,
          Layout.isLibrary(path, location) ? libraries : own,
          libraries);
    }
    return new Contents(own, libraries, own.isEmpty() ? Layout.advice(paths) : "", 0);
  }

  private interface Opener {
    ZipFile open() throws IOException;
  }

  @SuppressWarnings("ReferenceEquality")
  private void addNested(
      String location,
      Opener opener,
      Limits limits,
      int depth,
      List<ClassFile> classes,
      List<ClassFile> libraries) {
    try {
      Contents nested = inArchive(location, opener.open(), limits, depth);
      classes.addAll(nested.own());
      libraries.addAll(nested.libraries());
    } catch (IOException | IllegalArgumentException e) {
      omissions.add(
          location, classes == libraries ? "unreadable library" : "unreadable archive", e);
    }
  }

  private static boolean isMultiRelease(ZipFile archive) throws IOException {
    ZipEntry manifest = archive.getEntry("META-INF/MANIFEST.MF");
    return manifest != null
        && MULTI_RELEASE
            .matcher(new String(read(archive, manifest), StandardCharsets.UTF_8))
            .find();
  }

  private static byte[] read(ZipFile archive, ZipEntry entry) throws IOException {
    Limits.checkSize(entry.getSize(), Limits.CLASS_BYTES);
    try (InputStream in = archive.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) Math.max(0, entry.getSize()));
      requireEnd(in);
      return bytes;
    }
  }

  /** The file's name is ours, and the file is gone once the archive is closed. */
  private static ZipFile unpack(ZipFile archive, ZipEntry entry) throws IOException {
    Path copy = Files.createTempFile("validpath", ".jar");
    try {
      Limits.checkSize(entry.getSize(), Limits.NESTED_ARCHIVE_BYTES);
      try (InputStream in = archive.getInputStream(entry);
          OutputStream out = Files.newOutputStream(copy)) {
        ByteStreams.limit(in, Math.max(0, entry.getSize())).transferTo(out);
        requireEnd(in);
      }
      return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  /** The limits count declared sizes, so an entry is never read past its own. */
  private static void requireEnd(InputStream in) throws IOException {
    if (in.read() >= 0) {
      throw new IOException("it is larger than the archive declares");
    }
  }

  @Override
  public void close() {
    try {
      for (ZipFile archive : archives) {
        archive.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
