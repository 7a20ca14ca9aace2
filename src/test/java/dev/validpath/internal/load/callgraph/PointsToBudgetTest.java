package dev.validpath.internal.load.callgraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Facts;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsToBudgetTest {
  /** Many objects go down a long chain of calls, and one of another class takes a short way. */
  private static Program chain(Path folder, int length) throws IOException {
    StringBuilder source =
        new StringBuilder(
            "public class App { int size() { return 1; } static class Other extends App { int size() { return 2; } }");
    source.append(
        "static App other = new Other(); static void take(App a, App b, App c, App d, App e) {}");
    for (int i = 0; i < length; i++) {
      source.append(
          "static void m%d(App a) { %s m%d(a); }"
              .formatted(i, "take(a, a, a, a, a);".repeat(100), i + 1));
    }
    source.append("static void m%d(App a) {}".formatted(length));
    source.append(
        "public static void main(String[] args) { other.size(); %s }}"
            .formatted("m0(new App());".repeat(250)));
    return Loader.load(
        LoadOptions.of(Snippets.module(folder, "App.java", source.toString()))
            .withEntries("App.main"),
        Translation.LEAN);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "50, true"})
  void pastItsBudgetTheResultSaysSo(int length, boolean isPast, @TempDir Path folder)
      throws IOException {
    Program program = chain(folder, length);

    assertThat(
            program.assumptions().stream()
                .anyMatch(each -> each.statement().contains("passed its budget")))
        .isEqualTo(isPast);
    assertThat(
            Facts.callsTo(program, Facts.methods(program, "App.main"), "App.size")
                .get(0)
                .site()
                .targets())
        .hasSize(isPast ? 2 : 1);
  }
}
