package dev.validpath.internal.check;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.analysis.places.Place;
import dev.validpath.internal.program.Expression;
import dev.validpath.internal.program.Local;
import dev.validpath.internal.program.Node;
import dev.validpath.internal.program.Procedure;
import dev.validpath.internal.program.Statement;
import dev.validpath.internal.program.Variable;
import dev.validpath.internal.program.Wording;

/** Says where a null comes from. */
final class NullOrigins {
  private NullOrigins() {}

  /** The note for the step on which the null first appears. */
  static TraceStep describe(Step origin, Narrator narrator) {
    Node node = origin.node();
    Place place = narrator.placeAfter(origin);
    Procedure entered = requireNonNull(origin.next()).node().procedure();
    Statement statement = node.statement();
    if (origin.kind() == Step.Kind.ENTER
        || (origin.kind() == Step.Kind.CALL && place.field() != null)) {
      boolean unset =
          entered.isConstructor() || entered.isClassInitializer() || entered.isJvmStart();
      Node at = entered.isJvmStart() ? firstInSource(origin) : entered.code().start();
      return Note.at(
          at,
          Narrator.name(place)
              + (unset
                  ? " starts out as null"
                  : " may be null when " + entered.displayName() + " is called"));
    } else if (origin.kind() == Step.Kind.CALL) {
      return Note.at(node, narrator.entering(origin, place));
    } else if (statement instanceof Statement.Branch branch) {
      Local tested = branch.nullTested();
      return Note.at(
          node,
          tested == null
              ? "the type test fails, so " + Narrator.name(place) + " is null"
              : Wording.value(node, tested) + " is compared with null, and is null on this path");
    } else if (statement instanceof Statement.Call call) {
      return Note.at(node, call.owner().simpleName() + "." + call.name() + "() may return null");
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.New created) {
      return Note.at(
          node,
          Narrator.name(place)
              + " of the new "
              + created.type().simpleName()
              + " starts out as null");
    } else if (statement instanceof Statement.Return) {
      return Note.at(node, "null is returned");
    }
    Variable root = place.root();
    return Note.at(
        node,
        place.field() == null && (root == null || root.name() == null)
            ? "the value is null here"
            : "null is assigned to " + Narrator.name(place));
  }

  private static Node firstInSource(Step origin) {
    return origin.toList().stream()
        .map(Step::node)
        .filter(node -> !node.procedure().isJvmStart())
        .findFirst()
        .orElseThrow();
  }
}
