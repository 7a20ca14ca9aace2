package dev.validpath.internal.core.analysis.values;

import com.google.common.collect.Sets;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The allocation sites of the objects that a reference may hold. */
public final class PointsTo implements Domain<PointsTo.Sites> {
  static final String NULL = "null";
  private static final int MAX_SITES = 32;

  /** The names of some sites, or with {@code any} every object. */
  public record Sites(Set<String> names, boolean any) {}

  private static final Sites NONE = new Sites(Set.of(), false);
  private static final Sites ANY = new Sites(Set.of(), true);

  private final Map<Node, Sites> sites = new HashMap<>();
  private final Set<String> constants = ConcurrentHashMap.newKeySet();

  @Override
  public Set<ValueKind> kinds() {
    return EnumSet.of(ValueKind.REFERENCE);
  }

  @Override
  public Sites bottom() {
    return NONE;
  }

  @Override
  public Sites join(Sites one, Sites other) {
    if (one.any || other.any || one.names.containsAll(other.names)) {
      return other.any ? other : one;
    }
    Set<String> union = Sets.union(one.names, other.names).immutableCopy();
    return union.size() > MAX_SITES ? ANY : new Sites(union, false);
  }

  @Override
  public Sites any(String type) {
    return ANY;
  }

  @Override
  public Sites of(Constant constant) {
    if (constant.kind() != ValueKind.REFERENCE) {
      return ANY;
    }
    String name = constant.toString();
    constants.add(name);
    return new Sites(Set.of(name), false);
  }

  @Override
  public Sites evaluate(Node node, Expression expression, List<Sites> operands) {
    boolean allocates =
        expression instanceof Expression.New || expression instanceof Expression.NewArray;
    return allocates
        ? sites.computeIfAbsent(
            node,
            unused ->
                new Sites(
                    Set.of(
                        IrPrinter.expression(expression, size -> "")
                            + " at "
                            + IrPrinter.point(node)),
                    false))
        : ANY;
  }

  @Override
  public Sites assume(Comparison test, ValueKind kind, Sites left, Sites right) {
    if (left.any || right.any) {
      return left.any && test == Comparison.EQUAL ? right : left;
    }
    boolean excludesNull = right.names.equals(Set.of(NULL));
    return new Sites(
        left.names.stream()
            .filter(
                name ->
                    test == Comparison.EQUAL
                        ? right.names.contains(name)
                        : !(excludesNull && name.equals(NULL)))
            .collect(Collectors.toUnmodifiableSet()),
        false);
  }

  @Override
  public double sizeBelow(Sites value) {
    return value.any
        ? Math.pow(2, sites.size() + constants.size()) + 1
        : Math.pow(2, value.names.size());
  }

  @Override
  public String show(Sites value) {
    return value.any
        ? "unknown"
        : value.names.stream().sorted().collect(Collectors.joining(", ", "{", "}"));
  }
}
