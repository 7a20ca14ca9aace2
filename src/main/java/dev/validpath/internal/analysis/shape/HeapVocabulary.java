package dev.validpath.internal.analysis.shape;

import static dev.validpath.internal.logic.Formula.FALSE;
import static dev.validpath.internal.logic.Formula.TRUE;
import static dev.validpath.internal.logic.Formula.distinct;
import static dev.validpath.internal.logic.Formula.exists;

import dev.validpath.internal.logic.Formula;
import dev.validpath.internal.logic.Relation;
import dev.validpath.internal.logic.Var;
import dev.validpath.internal.logic.Vocabulary;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The predicates that describe a program's heaps, and formulas that several files need. */
final class HeapVocabulary {
  static final int ARGUMENT_LABELS = 4;
  static final int CUTPOINT_LABELS = 8;

  final Vocabulary logic = new Vocabulary();
  final List<Relation> links;

  /** The first node's key is at most the second's. Never false: only what is known is kept. */
  final Relation atMost = logic.binary("atMost");

  /** False where a node was there, with its present key, when the procedure was entered. */
  final Relation changed = logic.unary("changed");

  /** A node that is no object, but the value of an integer variable. */
  final Relation number = logic.unary("number");

  final Relation path = logic.binary("path");
  final Relation shared = logic.unary("shared");
  final Relation crowded = logic.unary("crowded");
  final Relation cyclic = logic.unary("cyclic");
  final Relation inOrder = logic.unary("inOrder");

  // Markers, which hold only while a change is made.
  final Relation subject = logic.unary("subject");
  final Relation object = logic.unary("object");
  final Relation old = logic.unary("old");
  final Relation returned = logic.unary("returned");

  /** From an old node that the caller refers to, to the returned node that it has become. */
  final Relation became = logic.binary("became");

  /**
   * From a node that the callee did not see, to a returned one that it reaches before any other.
   */
  final Relation enters = logic.binary("enters");

  // Pointers: each is true at one single node, or nowhere.
  final List<Relation> registers;
  final List<Relation> statics;
  final List<Relation> cutpoints;
  final List<Relation> arguments;
  final Relation result = logic.unary("result");
  final List<Relation> pointers;

  HeapVocabulary(HeapFields fields, int registerCount) {
    links =
        IntStream.range(0, fields.slotCount())
            .mapToObj(slot -> logic.binary(fields.nameOf(slot)))
            .toList();

    registers = pointers("register", registerCount);
    statics =
        fields.statics.stream()
            .map(field -> logic.unary(field.owner().simpleName() + "." + field.name()))
            .toList();
    cutpoints = pointers("label", CUTPOINT_LABELS);
    arguments = pointers("argument", ARGUMENT_LABELS);
    pointers =
        Stream.of(List.of(result), registers, statics, cutpoints, arguments)
            .flatMap(List::stream)
            .toList();
  }

  private List<Relation> pointers(String name, int count) {
    return IntStream.range(0, count).mapToObj(index -> logic.unary(name + " " + index)).toList();
  }

  static Formula at(Relation marker, Function<Var, Formula> body) {
    return exists(node -> marker.of(node).and(body.apply(node)));
  }

  Formula edge(Var from, Var to) {
    return links.stream().map(link -> link.of(from, to)).reduce(Formula::or).orElseThrow();
  }

  /** Said twice, because a path is often certain where no single edge is. */
  Formula hasPredecessor(Var node) {
    return exists(from -> edge(from, node).or(path.of(from, node).and(distinct(from, node))));
  }

  Formula branches(Var node) {
    Formula earlier = FALSE;
    Formula two = FALSE;
    for (Relation link : links) {
      two = two.or(exists(next -> link.of(node, next)).and(earlier));
      earlier = earlier.or(exists(next -> link.of(node, next)));
    }
    return two;
  }

  /** At least so many fields, of nodes that pass the test, lead to a node. */
  Formula incoming(int count, Var node, Function<Var, Formula> test) {
    return incoming(count, node, test, 0, List.of());
  }

  private Formula incoming(
      int count, Var node, Function<Var, Formula> test, int slot, List<Var> counted) {
    if (count == 0 || slot == links.size()) {
      return count == 0 ? TRUE : FALSE;
    }
    return exists(
            from ->
                counted.stream()
                    .map(other -> distinct(from, other))
                    .reduce(links.get(slot).of(from, node).and(test.apply(from)), Formula::and)
                    .and(
                        incoming(
                            count - 1,
                            node,
                            test,
                            slot,
                            Stream.concat(counted.stream(), Stream.of(from)).toList())))
        .or(incoming(count, node, test, slot + 1, List.of()));
  }

  Formula unseen(Var node) {
    return old.of(node).or(returned.of(node)).not();
  }
}
