package dev.validpath.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Traces each class in the executable JAR to the dependency it came from, and seeks its notice. */
class LicenceNoticesIT {
  private static final String FOLDER = "META-INF/licences/";

  /** Matches a row of the index: group:artifact:version, licence, file of its text. */
  private static final Pattern ROW =
      Pattern.compile("(?m)^[\\w.-]+:([\\w.-]+):([\\w.-]+) +\\S+ +(\\S+)$");

  private static final Pattern SHIPPED_TEXT = Pattern.compile("(?i).*(licen[cs]e|notice)[^/]*");

  private static ZipFile executable;
  private static Set<Path> bundled;

  @BeforeAll
  static void findBundledJars() throws IOException, URISyntaxException {
    executable = new ZipFile("target/validpath.jar");
    bundled = new TreeSet<>();
    for (ZipEntry entry : Collections.list(executable.entries())) {
      String name = entry.getName();
      if (name.endsWith(".class") && !name.startsWith("dev/validpath/")) {
        URL origin = LicenceNoticesIT.class.getClassLoader().getResource(name);
        assertThat(origin).as("the origin of %s", name).isNotNull();
        bundled.add(Path.of(((JarURLConnection) origin.openConnection()).getJarFileURL().toURI()));
      }
    }
    assertThat(bundled).isNotEmpty();
  }

  @AfterAll
  static void close() throws IOException {
    executable.close();
  }

  @Test
  void theIndexNamesEachBundledDependencyAtItsVersion() throws IOException {
    assertThat(rows().stream().map(row -> row.group(1) + "-" + row.group(2) + ".jar"))
        .as("the rows of src/main/archive/licences/THIRD-PARTY.txt")
        .containsExactlyInAnyOrderElementsOf(
            bundled.stream().map(jar -> jar.getFileName().toString()).toList());
  }

  @Test
  void eachLicenceHasItsText() throws IOException {
    assertThat(rows())
        .isNotEmpty()
        .allSatisfy(row -> assertThat(text(executable, FOLDER + row.group(3))).isNotBlank());
  }

  @Test
  void textsThatDependenciesShipAreKept() throws IOException {
    for (Path path : bundled) {
      try (ZipFile jar = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName();
          if (SHIPPED_TEXT.matcher(name).matches() && !name.endsWith(".class")) {
            assertThat(text(executable, name))
                .withFailMessage("%s of %s is lost", name, path.getFileName())
                .contains(text(jar, name));
          }
        }
      }
    }
  }

  private static List<MatchResult> rows() throws IOException {
    return ROW.matcher(text(executable, FOLDER + "THIRD-PARTY.txt")).results().toList();
  }

  private static String text(ZipFile jar, String name) throws IOException {
    ZipEntry entry = jar.getEntry(name);
    assertThat(entry).as("%s in %s", name, jar.getName()).isNotNull();
    try (InputStream in = jar.getInputStream(entry)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
