package dev.validpath.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class OptionsTest {
  @Test
  void reportsALostName() {
    assertThat(breaks(depth(), depth().names("--depth"))).containsExactly("tool -d is gone");
  }

  @Test
  void reportsAChangeOfArityOrDefault() {
    assertThat(breaks(depth(), depth().arity("2"))).anyMatch(each -> each.contains("[arity 1]"));
    assertThat(breaks(depth(), depth().initialValue(3)))
        .anyMatch(each -> each.contains("lost [default 2]"));
  }

  @Test
  void reportsAnOptionThatBecomesRequiredOrSingle() {
    assertThat(breaks(depth(), depth().required(true)))
        .anyMatch(each -> each.contains("lost [optional]"));
    assertThat(
            breaks(
                OptionSpec.builder("-e").type(String[].class),
                OptionSpec.builder("-e").type(String.class)))
        .containsExactly("tool -e lost [repeatable]");
  }

  @Test
  void passesANewNameAndNewHelp() {
    assertThat(breaks(depth(), depth().names("-d", "--depth", "--deep").description("Other.")))
        .isEmpty();
  }

  private static OptionSpec.Builder depth() {
    return OptionSpec.builder("-d", "--depth").type(int.class).initialValue(2);
  }

  private static List<String> breaks(OptionSpec.Builder before, OptionSpec.Builder after) {
    return describe(before).brokenIn(describe(after));
  }

  private static Promises describe(OptionSpec.Builder option) {
    return Options.of(new CommandLine(CommandSpec.create().name("tool").addOption(option.build())));
  }
}
