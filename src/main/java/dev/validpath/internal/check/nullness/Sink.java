package dev.validpath.internal.check.nullness;

import dev.validpath.internal.fingerprint.Identity;
import dev.validpath.internal.fingerprint.Subjects;
import dev.validpath.internal.ir.Node;
import dev.validpath.internal.ir.Operand;
import dev.validpath.internal.ir.Statement;

/**
 * An operand that must not be null at a statement.
 *
 * @param use a clause such as "when length() is called on it"
 */
record Sink(Node node, Operand operand, Kind kind, String use) {
  enum Kind {
    /** It is dereferenced, or handed to a method that rejects null. */
    USE,
    /** It is handed to a check such as {@code requireNonNull}, so its author expects no null. */
    CHECK,
    /** It is the name for an enum's {@code valueOf}, which fails inside the enum. */
    ENUM_NAME
  }

  Identity identity() {
    if (kind == Kind.ENUM_NAME && node.site().targets().size() == 1) {
      for (Node inside : node.site().targets().get(0).code().nodes()) {
        if (inside.statement() instanceof Statement.Call lookup && lookup.operands().size() == 2) {
          return new Identity(inside, Subjects.dereference(inside, lookup.operands().get(1)));
        }
      }
    }
    return new Identity(node, Subjects.dereference(node, operand));
  }
}
