package dev.validpath.internal.plugin;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Copies of what a command wrote, for as long as it and all that it reads stay the same. They count
 * only together with a seal over the command and themselves, so damage to any is just a miss.
 *
 * @param key the command, and a checksum of each file and folder that it names
 */
record LastRun(Path folder, String key, List<Path> results) {
  private static final Pattern HIDES_FILES =
      Pattern.compile("@|--report|--output|--write-baseline");
  private static final Pattern OPTION = Pattern.compile("^--[\\w-]+=");

  /** Empty for a command that reads or writes files which its arguments do not show. */
  static Optional<LastRun> of(Path folder, Path home, List<String> command, List<Path> results) {
    StringBuilder listing = new StringBuilder();
    Set<Path> seen = new HashSet<>();
    try {
      for (String argument : command) {
        listing.append(argument).append('\n');
        if (results.stream().anyMatch(result -> argument.endsWith("=" + result))) {
          continue;
        } else if (HIDES_FILES.matcher(argument).lookingAt() || argument.contains("*")) {
          return Optional.empty();
        }
        String value = OPTION.matcher(argument).replaceFirst("");
        for (String name :
            Stream.concat(Stream.of(value), Stream.of(value.split(File.pathSeparator)))
                .distinct()
                .toList()) {
          if (!name.isEmpty()) {
            list(home, name, seen, listing);
          }
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      // The command will say which file it cannot read.
      return Optional.empty();
    }
    return Optional.of(new LastRun(folder, listing.toString(), results));
  }

  private static void list(Path base, String name, Set<Path> seen, StringBuilder listing)
      throws IOException {
    Path top;
    try {
      top = base.resolve(name);
    } catch (InvalidPathException noFile) {
      return;
    }
    if (!Files.exists(top) || !seen.add(top.toRealPath())) {
      return;
    }
    try (Stream<Path> all = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        listing.append(file).append(' ').append(contentOf(file)).append('\n');
        for (String library : Archives.librariesNamedBy(file)) {
          list(file.toRealPath().resolveSibling(""), library, seen, listing);
        }
      }
    }
  }

  /** A checksum, because the JVM has that fast from its start, and a class path is large. */
  private static String contentOf(Path file) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      return in.transferTo(OutputStream.nullOutputStream()) + ":" + checksum.getValue();
    }
  }

  private String seal() throws IOException {
    StringBuilder listing = new StringBuilder(key);
    for (Path result : results) {
      listing.append(' ').append(contentOf(result));
    }
    return listing.toString();
  }

  private Path copyOf(Path result) {
    return folder.resolve(result.getFileName() + ".copy");
  }

  /** Puts the results back, and says whether they are those of the same command. */
  boolean restore() {
    try {
      String stored = Files.readString(folder.resolve("seal"));
      if (!stored.startsWith(key)) {
        return false;
      }
      for (Path result : results) {
        Files.copy(copyOf(result), result, StandardCopyOption.REPLACE_EXISTING);
      }
      return stored.equals(seal());
    } catch (IOException missingOrDamaged) {
      return false;
    }
  }

  void save() throws IOException {
    Files.createDirectories(folder);
    for (Path result : results) {
      Files.copy(result, copyOf(result), StandardCopyOption.REPLACE_EXISTING);
    }
    Files.writeString(folder.resolve("seal"), seal());
  }
}
