package dev.validpath.internal.output.cli;

import dev.validpath.internal.check.Rules;
import java.util.Iterator;

/** The rules' names, for the help text. */
final class RuleNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Rules.ids().iterator();
  }
}
