package dev.validpath.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An old release of a library, and a later one. */
record Release(String library, String old, String later, boolean scored) {
  private static final Path TABLE = Path.of("testdata", "history", "releases.tsv");

  static List<Release> all() throws IOException {
    return Files.readAllLines(TABLE).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> new Release(cells[0], cells[1], cells[2], cells[3].equals("scored")))
        .toList();
  }

  String name() {
    return library.substring(library.indexOf(':') + 1);
  }

  Path jar(Path folder, String version) {
    return folder.resolve(name() + "-" + version + ".jar");
  }
}
