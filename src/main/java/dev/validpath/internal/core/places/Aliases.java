package dev.validpath.internal.core.places;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Cells;
import dev.validpath.internal.core.program.ModSets;
import dev.validpath.internal.core.summaries.MustAnalysis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which places of one procedure must hold the same value at a node, and which cannot. */
public final class Aliases {
  /**
   * An assignment whose two sides have not changed since.
   *
   * @param exact whether the sides are equal, rather than the first being a test of the second
   */
  private record Link(Node node, AccessPath one, AccessPath other, boolean exact) {}

  private final ModSets modSets;
  private final Frame frame;
  private final Tracking.Apart apart;
  private final Code code;
  private final List<Link> links = new ArrayList<>();
  private final int[] linkAt;
  private final Map<AccessPath, IntArrayList> linksOf = new HashMap<>();
  private final Map<Object, BitSet> dependents = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final @Nullable BitSet[] available;

  Aliases(ModSets modSets, Frame frame, Tracking.Apart apart) {
    this.apart = apart;
    this.modSets = modSets;
    this.frame = frame;
    code = frame.procedure().code();
    linkAt = new int[code.nodes().size()];
    code.nodes().forEach(this::link);
    available =
        links.isEmpty() ? new BitSet[linkAt.length] : MustAnalysis.solve(code, this::linksAfter);
  }

  private void link(Node node) {
    linkAt[node.index()] = -1;
    Statement statement = frame.statement(node);
    if (statement instanceof Statement.FieldWrite write
        && write.value() instanceof LocalUse value) {
      add(node, frame.of(value), frame.of(write.base(), write.field()), true);
    } else if (statement instanceof Statement.Assign assign) {
      AccessPath target = frame.of(assign.target());
      if (assign.copied() instanceof LocalUse copied) {
        add(node, target, frame.of(copied), true);
      } else if (assign.value() instanceof Expression.FieldRead read) {
        add(node, target, frame.of(read.base(), read.field()), true);
      } else if (assign.value() instanceof Expression.InstanceOf test
          && test.operand() instanceof LocalUse tested) {
        add(node, target, frame.of(tested), false);
      } else if (assign.value() instanceof Expression.Binary binary
          && (binary.operator() == Operator.COMPARE
              || (target.isTracked() && takesLowBits(binary)))) {
        add(node, target, target, false);
      }
    } else if (statement instanceof Statement.Call call && call.target() != null) {
      CallEffects effects = node.site().effects();
      boolean returns = !effects.returned().isEmpty();
      List<Operand> given = (returns ? effects.returned() : effects.tested()).of(call);
      if (!given.isEmpty() && given.get(0) instanceof LocalUse argument) {
        add(node, frame.of(call.target()), frame.of(argument), returns);
      }
    }
  }

  private static boolean takesLowBits(Expression.Binary binary) {
    return (binary.operator() == Operator.REMAINDER && binary.right() instanceof Constant)
        || (binary.operator() == Operator.AND
            && binary.operands().stream().anyMatch(Constant.class::isInstance));
  }

  private void add(Node node, AccessPath one, @Nullable AccessPath other, boolean exact) {
    LocalUse target = node.statement().target();
    List<Operand> read = target == null ? List.of() : node.statement().operands();
    if (other == null
        || read.stream()
            .anyMatch(each -> each instanceof LocalUse local && local.variable() == one.root())) {
      return;
    }
    int number = links.size();
    links.add(new Link(node, one, other, exact));
    linkAt[node.index()] = number;
    for (AccessPath side : List.of(one, other)) {
      linksOf.computeIfAbsent(side, unused -> new IntArrayList(2)).add(number);
      if (side.root() != null) {
        dependOn(side.root(), number);
      }
      side.path().forEach(field -> dependOn(field, number));
    }
    if (!exact) {
      read.stream()
          .filter(LocalUse.class::isInstance)
          .forEach(each -> dependOn(((LocalUse) each).variable(), number));
    }
  }

  private void dependOn(Object part, int link) {
    if (part instanceof Field field && !dependents.containsKey(field)) {
      fields.add(field);
    }
    dependents.computeIfAbsent(part, unused -> new BitSet()).set(link);
  }

  private BitSet linksAfter(Node node, Node next, BitSet before) {
    BitSet after = before.isEmpty() ? before : without(before, node);
    if (linkAt[node.index()] >= 0 && !next.receivesException()) {
      after = (BitSet) after.clone();
      after.set(linkAt[node.index()]);
    }
    return after;
  }

  private BitSet without(BitSet before, Node node) {
    LocalUse target = node.statement().target();
    BitSet after = target == null ? before : without(before, dependents.get(target.variable()));
    if (frame.statement(node) instanceof Statement.FieldWrite write) {
      return without(after, dependents.get(write.field()));
    }
    for (Field field : fields) {
      if (Cells.isElement(field)
          && (node.statement() instanceof Statement.ElementWrite
              || ModSets.mayWriteElementsUnseen(node))) {
        after = without(after, dependents.get(field));
      }
    }
    boolean unknownCode = ModSets.yieldsToUnknownCode(node);
    if (unknownCode || !node.site().targets().isEmpty()) {
      ModSets.Writes writes = modSets.ofTargets(node);
      for (Field field : fields) {
        if (writes.byKnownCode(field)
            || ((unknownCode || writes.runsUnknownCode())
                && modSets.isExposed(frame.procedure(), field))) {
          after = without(after, dependents.get(field));
        }
      }
    }
    return after;
  }

  private static BitSet without(BitSet before, @Nullable BitSet removed) {
    if (removed == null || !before.intersects(removed)) {
      return before;
    }
    BitSet after = (BitSet) before.clone();
    after.andNot(removed);
    return after;
  }

  /**
   * The places that certainly hold the same value as this one just before the node, itself first.
   */
  public List<AccessPath> same(Node node, AccessPath place) {
    return same(node, place, 2);
  }

  private List<AccessPath> same(Node node, AccessPath place, int depth) {
    BitSet holding = available[node.index()];
    if (holding == null || (place.base() == null && !linksOf.containsKey(place))) {
      return List.of(place);
    }
    List<AccessPath> found = new ArrayList<>(List.of(place));
    for (int i = 0; i < found.size(); i++) {
      AccessPath at = found.get(i);
      IntArrayList candidates = linksOf.get(at);
      for (int k = 0; candidates != null && k < candidates.size(); k++) {
        Link link = links.get(candidates.getInt(k));
        if (link.exact() && holding.get(candidates.getInt(k))) {
          addNew(found, link.one() == at ? link.other() : link.one());
        }
      }
      AccessPath base = at.base();
      if (base != null && depth > 0) {
        for (AccessPath sameBase : same(node, base, depth - 1)) {
          addNew(found, sameBase.child(requireNonNull(at.field())));
        }
      }
    }
    return found;
  }

  private static void addNew(List<AccessPath> found, @Nullable AccessPath place) {
    if (place != null && !found.contains(place)) {
      found.add(place);
    }
  }

  /**
   * The type test, comparison, modelled null test, remainder or mask whose outcome the local holds,
   * if what it tested has not changed since.
   */
  public @Nullable Node testBehind(Node node, LocalUse local) {
    BitSet holding = available[node.index()];
    for (AccessPath place : holding == null ? List.<AccessPath>of() : same(node, frame.of(local))) {
      for (int number : linksOf.getOrDefault(place, IntArrayList.of())) {
        Link link = links.get(number);
        if (!link.exact() && link.one() == place && requireNonNull(holding).get(number)) {
          return link.node();
        }
      }
    }
    return null;
  }

  /** False if the two certainly hold different objects, going by where those were made. */
  boolean mayBeSame(Node node, AccessPath place, LocalUse other) {
    if (place.field() != null || place.root() == null) {
      return !isUnderConstruction(node, other);
    }
    for (Code.Source one : code.sourcesOf(node, requireNonNull(place.root()))) {
      for (Code.Source two : code.sourcesOf(node, other)) {
        boolean distinct =
            isNull(one)
                || isNull(two)
                || (!one.equals(two)
                    && ((isNew(one) && (isNew(two) || two.parameter() >= 0))
                        || (isNew(two) && one.parameter() >= 0)));
        if (!distinct) {
          return !apart.test(node, requireNonNull(place.root()), other.variable());
        }
      }
    }
    return false;
  }

  /** An object whose constructor is only now being called cannot be in any field. */
  private static boolean isUnderConstruction(Node node, LocalUse local) {
    return node.statement() instanceof Statement.Call call
        && call.isConstructor()
        && call.receiver() == local;
  }

  private static boolean isNull(Code.Source source) {
    return Constant.NULL.equals(source.value());
  }

  /** Whether the object is younger than this call's arguments, and made at that node alone. */
  private boolean isNew(Code.Source source) {
    CallSite site = source.node().site();
    return source.allocates()
        || (source.parameter() == 0 && frame.procedure().isConstructor())
        || (!site.opaque()
            && site.targets().size() == 1
            && returnsNewObject(site.targets().get(0).code()));
  }

  private static boolean returnsNewObject(Code callee) {
    return callee.nodes().stream()
        .allMatch(
            node ->
                !(node.statement() instanceof Statement.Return result)
                    || callee.isFresh(node, result.value()));
  }
}
