package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A check with a baseline looks for few low findings, and must answer as if it had all. */
class BaselineFocusTest {
  private static final String CART =
      """
      public class Cart {
        private static String find(int n) { return n < 0 ? null : ""; }
        public int size(java.util.Random dice) {
          /*before*/
          try { return find(dice.nextInt()).length(); } catch (Exception ignored) { return 0; }
        }
      }
      """;
  private static final String UNCAUGHT =
      CART.replace("catch (Exception ignored) { return 0; }", "finally {}");

  @TempDir Path folder;

  @Test
  void theEntryOfALowFindingThatStaysHidesNoNewOneBesideIt() throws IOException {
    Path baseline = accept(CART);
    assertThat(Files.readString(baseline)).contains("confidence=low Cart.size");
    String worse =
        CART.replace(
            "/*before*/", "if (dice.nextBoolean()) { return find(dice.nextInt()).length(); }");
    assertThat(
            validpath("check", build(worse), "--baseline", baseline, "--format=json")
                .column("findings", "line"))
        .containsExactly("4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cart.size null-dereference", "see ticket 12", ""})
  void anEntryWhoseFindingHasBecomeLowIsNotStale(String remark) throws IOException {
    Path baseline = accept(UNCAUGHT);
    String text = Files.readString(baseline);
    assertThat(text).contains("Cart.size null-dereference").doesNotContain("confidence=low");
    Files.writeString(baseline, text.replace("Cart.size null-dereference", remark));
    assertThat(validpath("check", build(CART), "--baseline", baseline).err())
        .doesNotContain("no longer");
  }

  @Test
  void theEntryOfALowFindingIsToldStaleToWhoAsksForLowOnes() throws IOException {
    Path baseline = accept(CART);
    Path mended = build("public class Cart {}");
    assertThat(validpath("check", mended, "--baseline", baseline).err())
        .doesNotContain("no longer");
    assertThat(validpath("check", mended, "--baseline", baseline, "--confidence=low").err())
        .contains("1 entry", "no longer matches");
  }

  private Path accept(String source) throws IOException {
    Path baseline = folder.resolve("baseline");
    assertThat(validpath("check", build(source), "--write-baseline", baseline).status()).isZero();
    return baseline;
  }

  private Path build(String source) throws IOException {
    return Snippets.module(Files.createTempDirectory(folder, "build"), "Cart.java", source);
  }
}
