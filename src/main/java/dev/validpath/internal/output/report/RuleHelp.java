package dev.validpath.internal.output.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.internal.check.rule.Rule;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** What {@code explain} prints, and SARIF carries. */
public record RuleHelp(Rule rule, String markdown) {
  public static RuleHelp of(Rule rule) {
    return new RuleHelp(rule, rule.help());
  }

  public String summary() {
    return markdown.lines().findFirst().orElseThrow();
  }

  public void writeText(Writer out) throws IOException {
    out.write(rule.id() + "\n\n");
    boolean inCode = false;
    for (String line : markdown.lines().toList()) {
      if (line.startsWith("```")) {
        inCode = !inCode;
      } else {
        out.write((inCode && !line.isEmpty() ? "    " : "") + line + "\n");
      }
    }
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = JsonReport.begin(out, List.of());
    json.name("rule")
        .value(rule.id())
        .name("default")
        .value(rule.isDefault())
        .name("summary")
        .value(summary())
        .name("help")
        .value(markdown);
    JsonReport.end(json, out, List.of());
  }
}
