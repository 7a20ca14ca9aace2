package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Resources;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A kind of fault. A built-in one is listed in {@code Rules}, and has a section in {@code
 * docs/rules.md}. Its names in SpotBugs are in {@code spotbugs.tsv}.
 */
public abstract class Rule {
  /** Whether a rule runs when the user names none. */
  protected enum Default {
    ON,
    OFF
  }

  private final String id;
  private final Default byDefault;

  protected Rule(String id, Default byDefault) {
    this.id = id;
    this.byDefault = byDefault;
  }

  /** Reports the program's faults. Rules run at the same time, each on one thread. */
  public abstract void check(RuleContext context, Consumer<Fault> faults);

  /** Whether one of its faults only follows from another, given the faults at each node. */
  public boolean isSymptom(Fault fault, Function<Node, List<Fault>> faultsAt) {
    return false;
  }

  /** How much of the program it needs. */
  public Translation translation() {
    return Translation.LEAN;
  }

  public final String id() {
    return id;
  }

  public final boolean isDefault() {
    return byDefault == Default.ON;
  }

  /** Its section of {@code docs/rules.md}, which the build packs into the JAR. */
  public final String help() {
    String page = Resources.text(Rule.class, "rules.md");
    String heading = "\n## " + id + "\n";
    if (!page.contains(heading)) {
      throw new IllegalStateException("rules.md has no section for " + id);
    }
    int start = page.indexOf(heading) + heading.length();
    int end = page.indexOf("\n## ", start);
    return page.substring(start, end < 0 ? page.length() : end).strip();
  }
}
