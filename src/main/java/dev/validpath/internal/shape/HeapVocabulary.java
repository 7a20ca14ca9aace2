package dev.validpath.internal.shape;

import static dev.validpath.internal.shape.logic.Formula.FALSE;
import static dev.validpath.internal.shape.logic.Formula.TRUE;
import static dev.validpath.internal.shape.logic.Formula.distinct;
import static dev.validpath.internal.shape.logic.Formula.exists;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.shape.logic.Formula;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import dev.validpath.internal.shape.logic.Var;
import dev.validpath.internal.shape.logic.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The predicates that describe a program's heaps, and formulas that several files need. */
public final class HeapVocabulary {
  public static final int ARGUMENT_LABELS = 4;
  public static final int CUTPOINT_LABELS = 8;

  public final Vocabulary logic = new Vocabulary();
  public final HeapFields fields;

  /** The forward links, by slot. Paths, sharing and cycles are made of these alone. */
  public final List<Relation> links;

  /** A node's class, for each class that is tracked. */
  public final Map<JavaClass, Relation> classes = new LinkedHashMap<>();

  /** That a field for a payload is not null. */
  public final Map<Field, Relation> filled = new LinkedHashMap<>();

  // Each of these is there only if the program needs it.
  public final @Nullable BackLinks backLinks;
  public final @Nullable TreeOrder treeOrder;
  public final @Nullable Counts counts;
  public final @Nullable WorkLists workLists;

  /** The first node's key is at most the second's. Never false: only what is known is kept. */
  public final Relation atMost = logic.binary("atMost");

  /** False where a node was there, with its present key, when the procedure was entered. */
  public final Relation changed = logic.unary("changed");

  /** A node that is no object, but the value of an integer variable. */
  public final Relation number = logic.unary("number");

  public final Relation path = logic.binary("path");
  public final Relation shared = logic.unary("shared");
  public final Relation crowded = logic.unary("crowded");
  public final Relation cyclic = logic.unary("cyclic");
  public final Relation inOrder = logic.unary("inOrder");

  // Markers, which hold only while a change is made.
  public final Relation subject = logic.unary("subject");
  public final Relation object = logic.unary("object");
  public final Relation old = logic.unary("old");
  public final Relation returned = logic.unary("returned");

  /** From an old node that the caller refers to, to the returned node that it has become. */
  public final Relation became = logic.binary("became");

  /**
   * From a node that the callee did not see, to a returned one that it reaches before any other.
   */
  public final Relation enters = logic.binary("enters");

  // Pointers: each is true at one single node, or nowhere.
  public final List<Relation> registers;
  public final List<Relation> statics;
  public final List<Relation> cutpoints;
  public final List<Relation> arguments;
  public final Relation result = logic.unary("result");
  public final List<Relation> pointers;

  public HeapVocabulary(HeapFields fields, int registerCount, boolean ordersTrees) {
    this.fields = fields;
    links =
        IntStream.range(0, fields.slotCount())
            .mapToObj(slot -> logic.binary("link " + slot))
            .toList();
    fields.classes.tracked().forEach(type -> classes.put(type, logic.unary(type.simpleName())));
    fields.payloads.forEach(field -> filled.put(field, logic.unary(field.name())));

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
    backLinks = fields.backLinks.isEmpty() ? null : new BackLinks(this);
    treeOrder = ordersTrees && !fields.treeLinks().isEmpty() ? new TreeOrder(this) : null;
    counts = fields.counters.isEmpty() ? null : new Counts(this);
    workLists = fields.classes.usesWorkLists() ? new WorkLists(this) : null;
  }

  /** The relation of a forward or back link; null for any other field. */
  public @Nullable Relation linkOf(Field field) {
    Integer slot = fields.slots.get(field);
    return slot != null
        ? links.get(slot)
        : backLinks != null && fields.backLinks.contains(field) ? backLinks.back : null;
  }

  /** The relations besides the forward links by which one node keeps another alive. */
  List<Relation> sideLinks() {
    return Stream.concat(
            Stream.ofNullable(backLinks == null ? null : backLinks.back),
            Stream.ofNullable(workLists == null ? null : workLists.holds))
        .toList();
  }

  /** Null for a number or a work list. */
  public @Nullable JavaClass classOf(Structure heap, int node) {
    return classes.entrySet().stream()
        .filter(each -> heap.get(each.getValue(), 0, node) == Truth.TRUE)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  Formula hasClass(Var node, Predicate<JavaClass> test) {
    return classes.entrySet().stream()
        .filter(each -> test.test(each.getKey()))
        .map(each -> each.getValue().of(node))
        .reduce(FALSE, Formula::or);
  }

  /** The nodes that are objects of the program's classes. */
  public int objects(Structure heap) {
    return classes.values().stream()
        .mapToInt(type -> heap.where(true, type, 0))
        .reduce(0, (one, other) -> one | other);
  }

  private List<Relation> pointers(String name, int count) {
    return IntStream.range(0, count).mapToObj(index -> logic.unary(name + " " + index)).toList();
  }

  public static Formula at(Relation marker, Function<Var, Formula> body) {
    return exists(node -> marker.of(node).and(body.apply(node)));
  }

  public Formula edge(Var from, Var to) {
    return links.stream().map(link -> link.of(from, to)).reduce(Formula::or).orElseThrow();
  }

  /** Said twice, because a path is often certain where no single edge is. */
  public Formula hasPredecessor(Var node) {
    return exists(from -> edge(from, node).or(path.of(from, node).and(distinct(from, node))));
  }

  public Formula branches(Var node) {
    Formula earlier = FALSE;
    Formula two = FALSE;
    for (Relation link : links) {
      two = two.or(exists(next -> link.of(node, next)).and(earlier));
      earlier = earlier.or(exists(next -> link.of(node, next)));
    }
    return two;
  }

  /** At least so many fields, of nodes that pass the test, lead to a node. */
  public Formula incoming(int count, Var node, Function<Var, Formula> test) {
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

  public Formula unseen(Var node) {
    return old.of(node).or(returned.of(node)).not();
  }
}
