package dev.validpath.internal.output.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentFilesTest {
  @TempDir Path folder;

  @Test
  void wordsAreSplitAtBlanksOutsideQuotes() throws IOException {
    String text =
        """
        # a comment
        --classpath "my libs/a.jar"\t'it is' # another
        C:\\work\\a#1.jar "C:\\my work\\\\b.jar" --top="1" "say \\"x\\"" ""
        """;
    assertThat(expand(Files.writeString(folder.resolve("arguments"), text)))
        .containsExactly(
            "check",
            "--classpath",
            "my libs/a.jar",
            "it is",
            "C:\\work\\a#1.jar",
            "C:\\my work\\b.jar",
            "--top=1",
            "say \"x\"",
            "");
  }

  @Test
  void whatPowerShellWritesIsRead() throws IOException {
    assertThat(expand(Files.writeString(folder.resolve("arguments"), "a\r\né\r\n", UTF_16)))
        .containsExactly("check", "a", "é");
  }

  @Test
  void anOpenQuoteIsLocated() throws IOException {
    Path file = Files.writeString(folder.resolve("arguments"), "a\n\"b\n");
    assertThatThrownBy(() -> expand(file)).hasMessage(file + ":2: a quote is not closed");
  }

  @Test
  void aWordThatNamesNoFileStays() {
    Path absent = folder.resolve("absent");
    assertThat(expand(absent)).containsExactly("check", "@" + absent);
  }

  private static String[] expand(Path file) {
    return ArgumentFiles.expand(new String[] {"check", "@" + file});
  }
}
