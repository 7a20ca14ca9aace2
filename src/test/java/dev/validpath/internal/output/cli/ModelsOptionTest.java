package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsOptionTest {
  private final Path faulty = Fixtures.compile("cli/Faulty.java");

  @TempDir Path folder;

  @Test
  void aBareNameOverrulesTheBundledLineWithItsParameterList() throws IOException {
    Path strict = models("strict.models", "java.util.Map.get often-null");

    assertThat(check().column("findings", "method")).doesNotContain("lookup");
    assertThat(check(strict).column("findings", "method")).contains("lookup");
  }

  @Test
  void theLaterFileWins() throws IOException {
    Path strict = models("strict.models", "java.util.Map.get often-null");
    Path lenient = models("lenient.models", "java.util.Map.get non-null");

    assertThat(check(strict, lenient).column("findings", "method")).doesNotContain("lookup");
    assertThat(check(lenient, strict).column("findings", "method")).contains("lookup");
  }

  @Test
  void withinAFileTheMoreSpecificLineWins() throws IOException {
    Path both =
        models("both.models", "java.util.Map.get(Object) often-null\njava.util.Map.get non-null");

    assertThat(check(both).column("findings", "method")).contains("lookup");
  }

  @Test
  void aMisspeltTraitIsLocatedAndCorrected() throws IOException {
    Outcome outcome = check(models("team.models", "java.util.Map.get nulable"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("team.models:2: ", "nullable").hasLineCount(1);
  }

  @Test
  void aLegacyCodePageDoesNoHarmInAComment() throws IOException {
    String text = "validpath-models 1\n# Größe\njava.util.Map.get often-null # café\n";
    Path file = Files.writeString(folder.resolve("a.models"), text, StandardCharsets.ISO_8859_1);
    assertThat(check(file).column("findings", "method")).contains("lookup");
    Files.writeString(file, text + "a.Größe.get nullable\n", StandardCharsets.ISO_8859_1);
    assertThat(check(file).err()).contains("a.models:4: ", "UTF-8");
  }

  @Test
  void aMissingFileIsNamed() {
    Outcome outcome = check(folder.resolve("absent.models"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("absent.models: no such file");
  }

  private Path models(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), "validpath-models 1\n" + lines);
  }

  private Outcome check(Path... modelFiles) {
    List<Object> arguments = new ArrayList<>(List.of("check", faulty, "--format", "json"));
    for (Path file : modelFiles) {
      arguments.addAll(List.of("--models", file));
    }
    return validpath(arguments.toArray());
  }
}
