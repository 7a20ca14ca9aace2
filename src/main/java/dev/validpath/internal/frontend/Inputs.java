package dev.validpath.internal.frontend;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.InputException;
import dev.validpath.internal.program.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the class files and Jimple files of the inputs, and keeps the archives open. */
final class Inputs implements AutoCloseable {
  private final List<ZipFile> archives = new ArrayList<>();

  /** Lists an input's files by path, or throws an {@link InputException} with the cause. */
  List<ClassFile> open(Path input) {
    try {
      if (Files.isDirectory(input)) {
        return inFolder(input);
      }
      if (Files.size(input) == 0) {
        throw new InputException(input + ": the file is empty");
      }
      return isClass(input.toString()) || ClassFile.isJimple(input.toString())
          ? List.of(
              new ClassFile(input.toString(), input.toString(), () -> Files.readAllBytes(input)))
          : inArchive(input);
    } catch (ZipException e) {
      throw new InputException(input + ": not a JAR, or truncated (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw new InputException(input + ": " + TextFiles.cause(e));
    } catch (UncheckedIOException e) {
      throw new InputException(input + ": " + TextFiles.cause(requireNonNull(e.getCause())));
    }
  }

  private static boolean isClass(String path) {
    return path.endsWith(".class")
        && !path.endsWith("module-info.class")
        && !path.startsWith("META-INF/versions/");
  }

  private static List<ClassFile> inFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .map(
              file ->
                  new ClassFile(
                      file.toString(),
                      folder.relativize(file).toString().replace(java.io.File.separatorChar, '/'),
                      () -> Files.readAllBytes(file)))
          .filter(file -> isClass(file.path()) || file.isJimple())
          .toList();
    }
  }

  private List<ClassFile> inArchive(Path input) throws IOException {
    ZipFile archive = new ZipFile(input.toFile());
    archives.add(archive);
    return archive.stream()
        .filter(entry -> isClass(entry.getName()))
        .sorted(Comparator.comparing(ZipEntry::getName))
        .map(
            entry ->
                new ClassFile(
                    input + "!/" + entry.getName(),
                    entry.getName(),
                    () -> {
                      try (InputStream in = archive.getInputStream(entry)) {
                        return in.readAllBytes();
                      }
                    }))
        .toList();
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
