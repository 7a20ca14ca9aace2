package dev.validpath.internal.load.archive;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import dev.validpath.check.InputException;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.support.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the class files and Jimple files of the inputs, and keeps the archives open. */
public final class Inputs implements AutoCloseable {
  /**
   * An input's own files, and the classes of the libraries that it brings.
   *
   * @param notices what is left out on purpose, a line each
   */
  public record Contents(
      List<ClassFile> own, List<ClassFile> libraries, String adviceIfEmpty, List<String> notices) {}

  private static final String RESOURCES = "left out as a resource, which no class loader reads";

  private final List<ZipFile> archives = new ArrayList<>();

  private final Set<Path> followed = new HashSet<>();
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

  /** The files that the manifests of these JARs put on the class path. */
  public static Set<Path> librariesNamedBy(List<Path> jars) {
    Set<Path> named = new HashSet<>();
    for (Path jar : jars) {
      try (ZipFile archive = new ZipFile(jar.toFile())) {
        for (String entry : manifestOf(archive).classPath()) {
          Path file = jar.toRealPath().resolveSibling(entry);
          if (Files.isRegularFile(file)) {
            named.add(file.toRealPath());
          }
        }
      } catch (IOException | IllegalArgumentException e) {
        // What is no JAR has no manifest.
      }
    }
    return named;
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
            List.of(new ClassFile(name, name, false, () -> read(input), null)),
            List.of(),
            "",
            List.of());
      } else if (Layout.hasExtension(name, ".java", ".kt", ".scala", ".groovy", ".dex", ".apk")) {
        throw new UnusableInput(input, Layout.advice(List.of(name)));
      }
      ZipFile archive = new ZipFile(input.toFile());
      Contents contents = inArchive(name, archive, new Limits(input), 1);
      followClassPath(input, manifestOf(archive), contents.libraries(), contents.notices());
      return contents;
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

  /** Adds the JARs that a manifest names, and those that they name. */
  private void followClassPath(
      Path jar, JarManifest manifest, List<ClassFile> libraries, List<String> notices) {
    List<String> unread = new ArrayList<>();
    for (String entry : manifest.classPath()) {
      try {
        Path file = jar.toRealPath().resolveSibling(entry).toRealPath();
        // A folder there is for settings, and is often the one that holds everything else.
        if (!Files.isDirectory(file) && followed.add(file)) {
          ZipFile archive = new ZipFile(file.toFile());
          libraries.addAll(inArchive(file.toString(), archive, new Limits(file), 1).own());
          followClassPath(file, manifestOf(archive), libraries, new ArrayList<>());
        }
      } catch (IOException | IllegalArgumentException e) {
        unread.add(entry);
      }
    }
    notice(jar, unread, "named by its Class-Path, and missing or unreadable", notices);
  }

  private static void notice(Object input, List<String> paths, String what, List<String> notices) {
    if (!paths.isEmpty()) {
      String more = paths.size() == 1 ? "" : " and " + (paths.size() - 1) + " more";
      notices.add(input + ": " + what + ": " + paths.get(0) + more);
    }
  }

  private Contents inFolder(Path folder) throws IOException {
    List<String> notices = new ArrayList<>();
    Map<String, Path> files = FolderListing.of(folder, omissions, notices::add);
    BuildFolder build = BuildFolder.of(folder, files.keySet());
    long tests =
        files.keySet().stream()
            .filter(path -> build.isLeftOut(path) && Layout.isClass(path))
            .count();
    if (tests > 0) {
      notices.add(
          folder
              + ": the test classes are left out ("
              + tests
              + "); name their folder to check them");
    }
    List<String> paths = new ArrayList<>(files.keySet());
    paths.removeIf(build::isLeftOut);
    Predicate<String> isResource =
        path -> build.isResource(path) && (Layout.isArchive(path) || ClassFile.isJimple(path));
    if (paths.stream().anyMatch(Layout::isClass)) {
      notice(folder, paths.stream().filter(isResource).toList(), RESOURCES, notices);
      paths.removeIf(isResource);
    }
    Map<String, String> chosen = Layout.classes(paths, release, false);
    paths.stream().filter(ClassFile::isJimple).forEach(path -> chosen.put(path, path));
    Optional<Path> descriptor = Layout.moduleDescriptor(paths).map(files::get);
    ClassFile.Content module = descriptor.isEmpty() ? null : () -> read(descriptor.get());
    List<ClassFile> own = new ArrayList<>();
    chosen.forEach(
        (name, path) -> {
          Path file = requireNonNull(files.get(path));
          own.add(new ClassFile(file.toString(), name, false, () -> read(file), module));
        });
    Contents contents = new Contents(own, new ArrayList<>(), Layout.advice(paths), notices);
    // Beside what a compiler has written, an archive is the same again or a dependency.
    boolean onlyLibraries = build.hasClasses() || Layout.isPackaged(paths);
    List<String> packed = paths.stream().filter(Layout::isArchive).toList();
    List<String> dependencies = onlyLibraries ? List.of() : onClassPathOfOthers(packed, files);
    notice(
        folder, dependencies, "taken for a library, as another JAR's Class-Path names it", notices);
    for (String path : packed) {
      Path file = requireNonNull(files.get(path));
      addNested(
          file.toString(),
          () -> new ZipFile(file.toFile()),
          new Limits(file),
          1,
          onlyLibraries || path.contains("-INF/lib") || dependencies.contains(path),
          contents);
    }
    return contents;
  }

  /**
   * The JARs that another names in a folder such as {@code lib}; those beside it may be its own. A
   * layered image has that folder elsewhere, so only the end of a path must match.
   */
  private static List<String> onClassPathOfOthers(List<String> jars, Map<String, Path> files) {
    Set<String> named = new HashSet<>();
    for (String jar : jars) {
      try (ZipFile archive = new ZipFile(requireNonNull(files.get(jar)).toFile())) {
        manifestOf(archive)
            .classPath()
            .forEach(entry -> named.add(entry.replaceFirst("^(\\.\\.?/)+", "")));
      } catch (IOException | IllegalArgumentException e) {
        // It is reported when its classes are listed.
      }
    }
    List<String> dependencies =
        jars.stream()
            .filter(
                jar ->
                    named.stream()
                        .anyMatch(
                            entry -> entry.contains("/") && ("/" + jar).endsWith("/" + entry)))
            .toList();
    return dependencies.size() == jars.size() ? List.of() : dependencies;
  }

  private Contents inArchive(String location, ZipFile archive, Limits limits, int depth)
      throws IOException {
    archives.add(archive);
    limits.countEntries(archive.size());

    List<String> paths = new ArrayList<>(archive.stream().map(ZipEntry::getName).toList());
    List<String> notices = new ArrayList<>();
    List<String> launcher = Layout.launcherClasses(paths);
    paths.removeAll(new HashSet<>(launcher));
    notice(
        location,
        launcher.stream().filter(path -> !Layout.isBootLoader(path)).toList(),
        "left out as part of the launcher; unpack the archive to check that too",
        notices);
    Optional<ZipEntry> descriptor = Layout.moduleDescriptor(paths).map(archive::getEntry);
    ClassFile.Content module = descriptor.isEmpty() ? null : () -> read(archive, descriptor.get());
    List<ClassFile> own = new ArrayList<>();
    Layout.classes(
            paths,
            manifestOf(archive).multiRelease() ? release : 0,
            Layout.hasExtension(location, ".jmod"))
        .forEach(
            (name, path) -> {
              ZipEntry entry = requireNonNull(archive.getEntry(path));
              limits.countBytes(entry.getSize());
              own.add(
                  new ClassFile(
                      location + "!/" + path, name, true, () -> read(archive, entry), module));
            });
    Contents contents = new Contents(own, new ArrayList<>(), Layout.advice(paths), notices);
    Predicate<String> holdsCode =
        path -> Layout.isLibrary(path, location) || Layout.isModule(path, location);
    notice(
        location,
        paths.stream().filter(Layout::isArchive).filter(holdsCode.negate()).toList(),
        RESOURCES,
        notices);
    for (String path : paths.stream().filter(holdsCode).toList()) {
      ZipEntry entry = requireNonNull(archive.getEntry(path));
      limits.checkNesting(depth + 1);
      limits.countBytes(entry.getSize());
      addNested(
          location + "!/" + path,
          () -> unpack(archive, entry),
          limits,
          depth + 1,
          Layout.isLibrary(path, location),
          contents);
    }
    return contents;
  }

  private interface Opener {
    ZipFile open() throws IOException;
  }

  private void addNested(
      String location, Opener opener, Limits limits, int depth, boolean isLibrary, Contents into) {
    try {
      Contents nested = inArchive(location, opener.open(), limits, depth);
      (isLibrary ? into.libraries() : into.own()).addAll(nested.own());
      into.libraries().addAll(nested.libraries());
      into.notices().addAll(isLibrary ? List.of() : nested.notices());
    } catch (IOException | IllegalArgumentException e) {
      omissions.add(location, isLibrary ? "unreadable library" : "unreadable archive", e);
    }
  }

  private static JarManifest manifestOf(ZipFile archive) throws IOException {
    ZipEntry manifest = archive.getEntry("META-INF/MANIFEST.MF");
    return manifest == null ? JarManifest.NONE : JarManifest.parse(read(archive, manifest));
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
    copy.toFile().deleteOnExit();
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
