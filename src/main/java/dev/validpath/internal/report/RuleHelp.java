package dev.validpath.internal.report;

import com.google.gson.stream.JsonWriter;
import dev.validpath.internal.check.rule.Rule;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A rule's section of {@code docs/rules.md}, which the build packs into the JAR. */
public record RuleHelp(Rule rule, String markdown) {
  public static RuleHelp of(Rule rule) {
    String page = Resources.text("rules.md");
    String heading = "\n## " + rule.id() + "\n";
    if (!page.contains(heading)) {
      throw new IllegalStateException("rules.md has no section for " + rule.id());
    }
    int start = page.indexOf(heading) + heading.length();
    int end = page.indexOf("\n## ", start);
    return new RuleHelp(rule, page.substring(start, end < 0 ? page.length() : end).strip());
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
