package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a procedure writes on every path to its return: its receiver's, and statics. It
 * counts what the procedure leaves to helpers.
 */
public final class MustWrites {
  private static final int MAX_CALL_DEPTH = 12;

  private final Predicate<Node> counts;
  private final boolean heedsTests;
  private final Map<Procedure, Set<Field>> known = new HashMap<>();

  /** Takes the test of which field writes count. */
  public MustWrites(Predicate<Node> counts) {
    this(counts, false);
  }

  /**
   * With {@code heedsTests}, {@code if (f == null) f = x;} leaves the field written on both
   * branches.
   */
  public MustWrites(Predicate<Node> counts, boolean heedsTests) {
    this.counts = counts;
    this.heedsTests = heedsTests;
  }

  public Set<Field> of(Procedure procedure) {
    return of(procedure, 0);
  }

  private Set<Field> of(Procedure procedure, int depth) {
    Set<Field> fields = known.get(procedure);
    if (fields == null && procedure.id() >= 0 && depth < MAX_CALL_DEPTH) {
      known.put(procedure, Set.of());
      Numbering<Field> numbered = new Numbering<>();
      BitSet atExit =
          writtenBefore(procedure.code(), numbered, depth)[procedure.code().exit().index()];
      fields =
          atExit == null
              ? Set.of()
              : atExit.stream()
                  .mapToObj(numbered::get)
                  .collect(Collectors.toCollection(LinkedHashSet::new));
      known.put(procedure, fields);
    }
    return fields == null ? Set.of() : fields;
  }

  /** Those of {@link #of} that may still be unwritten at some node that passes the test. */
  public Set<Field> pendingAt(Procedure procedure, Predicate<Node> test) {
    Set<Field> pending = new HashSet<>();
    Set<Field> all = of(procedure);
    List<Node> nodes =
        all.isEmpty()
            ? List.of()
            : procedure.code().nodes().stream().filter(Node::isReachable).filter(test).toList();
    if (!nodes.isEmpty()) {
      Numbering<Field> numbered = new Numbering<>();
      @Nullable BitSet[] before = writtenBefore(procedure.code(), numbered, 0);
      BitSet missing = new BitSet();
      missing.set(0, numbered.size());
      nodes.stream()
          .map(node -> before[node.index()])
          .filter(Objects::nonNull)
          .forEach(missing::and);
      missing.flip(0, numbered.size());
      missing.stream().mapToObj(numbered::get).filter(all::contains).forEach(pending::add);
    }
    return pending;
  }

  private @Nullable BitSet[] writtenBefore(Code code, Numbering<Field> numbered, int depth) {
    return MustAnalysis.solve(
        code,
        (node, next, before) -> {
          BitSet after = (BitSet) before.clone();
          if (!next.receivesException()) {
            writtenBy(node, depth).forEach(field -> after.set(numbered.add(field)));
          }
          Field found = heedsTests ? foundSet(node, next) : null;
          if (found != null) {
            after.set(numbered.add(found));
          }
          return after;
        });
  }

  /** The field that a branch has just read and found not to be null. */
  private static @Nullable Field foundSet(Node branch, Node next) {
    Node load =
        branch.statement() instanceof Statement.Branch test
                && test.nullTested() != null
                && branch.conditionTowards(next) == Comparison.NOT_EQUAL
            ? test.nullTested().variable().onlyDefinition()
            : null;
    return load != null
            && load.statement() instanceof Statement.Assign assign
            && assign.value() instanceof Expression.FieldRead read
            && (read.base() == null || load.procedure().code().isThis(load, read.base()))
        ? read.field()
        : null;
  }

  /** The fields that a node certainly writes if it completes. */
  public Collection<Field> writtenBy(Node node) {
    return writtenBy(node, 0);
  }

  private Collection<Field> writtenBy(Node node, int depth) {
    Code code = node.procedure().code();
    if (node.statement() instanceof Statement.FieldWrite write) {
      return (write.base() == null || code.isThis(node, write.base())) && counts.test(node)
          ? List.of(write.field())
          : List.of();
    }
    if (node.statement() instanceof Statement.Call call && !node.site().targets().isEmpty()) {
      boolean onThis = code.isThis(node, call.receiver());
      if (onThis || (call.receiver() == null && call.owner() == node.procedure().owner())) {
        List<Field> byAll = new ArrayList<>(of(node.site().targets().get(0), depth + 1));
        node.site().targets().forEach(target -> byAll.retainAll(of(target, depth + 1)));
        return byAll;
      }
    }
    return List.of();
  }
}
