package dev.validpath.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void everyRuleHasItsSectionAndEverySectionItsRule() throws IOException {
    assertThat(
            Files.readAllLines(Path.of("docs/rules.md")).stream()
                .filter(line -> line.startsWith("## "))
                .map(line -> line.substring(3)))
        .containsExactlyElementsOf(Rules.ids());
    assertThat(Rules.ALL).allSatisfy(rule -> assertThat(rule.help()).contains("```java", "Fix"));
  }
}
