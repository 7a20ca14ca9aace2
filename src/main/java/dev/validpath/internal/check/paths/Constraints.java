package dev.validpath.internal.check.paths;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.math.LongMath;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.ValueKind;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Decides and assumes comparisons and type tests: by ranges, by what was assumed of the same pair
 * before, and by the hierarchy. It takes counting not to overflow.
 */
public final class Constraints {
  private static final int BELOW = 1;
  private static final int SAME = 2;
  private static final int ABOVE = 4;
  private static final int ANY_ORDER = 7;

  /** The key under which a symbol keeps its possible orders against {@code other + offset}. */
  private record Against(Symbol other, long offset) implements Attribute<Integer> {}

  /** The key under which an object keeps whether it is an array of this type. */
  private record IsArray(String type) implements Attribute<Boolean> {}

  /** The two numbers whose order a three-way comparison gives. */
  record Compared(Symbol left, Symbol right) {}

  private final Symbols symbols;
  private final Hierarchy hierarchy;

  Constraints(Symbols symbols, Hierarchy hierarchy) {
    this.symbols = symbols;
    this.hierarchy = hierarchy;
  }

  private static int ordersOf(Comparison test) {
    return (test.holds(0, 1) ? BELOW : 0)
        | (test.holds(0, 0) ? SAME : 0)
        | (test.holds(1, 0) ? ABOVE : 0);
  }

  private static int mirrored(int orders) {
    return (orders & SAME) | ((orders & BELOW) << 2) | (orders >> 2);
  }

  public boolean isPossible(Comparison test, Symbol left, Symbol right) {
    return (orders(left, right) & ordersOf(test)) != 0;
  }

  static boolean allows(Symbol number, long value) {
    Symbol base = requireNonNullElse(number.base, number);
    return number.low() <= value
        && value <= number.high()
        && !base.facts.excluded.contains(value - number.offset);
  }

  private int orders(Symbol left, Symbol right) {
    if (left.identity instanceof Compared pair && right.isSingle() && right.low() == 0) {
      return orders(pair.left(), pair.right());
    }
    if (left.kind == ValueKind.REFERENCE) {
      return ordersOfReferences(left, right);
    }
    boolean mayBeSame =
        right.isSingle()
            ? allows(left, right.low())
            : left.isSingle()
                ? allows(right, left.low())
                : left.low() <= right.high() && right.low() <= left.high();
    return assumedOrders(left, right)
        & ((left.low() < right.high() ? BELOW : 0)
            | (mayBeSame ? SAME : 0)
            | (left.high() > right.low() ? ABOVE : 0));
  }

  private static int assumedOrders(Symbol left, Symbol right) {
    Symbol one = requireNonNullElse(left.base, left);
    Symbol other = requireNonNullElse(right.base, right);
    if (one == other) {
      return left.offset < right.offset ? BELOW : left.offset == right.offset ? SAME : ABOVE;
    }
    return requireNonNullElse(one.get(new Against(other, right.offset - left.offset)), ANY_ORDER);
  }

  private int ordersOfReferences(Symbol left, Symbol right) {
    if (left == right || (left.isNull() && right.isNull()) || Scalars.areOneBox(left, right)) {
      return SAME;
    }
    if (left.isNull() || right.isNull()) {
      return left.isObject() || right.isObject() ? BELOW | ABOVE : ANY_ORDER;
    }
    if ((left.identity != null && right.identity != null)
        || isApart(left, right)
        || isApart(right, left)) {
      return BELOW | ABOVE;
    }
    JavaClass type = enumOf(left, right);
    return type == null
        ? assumedOrders(left, right)
        : orders(ordinal(left, type), ordinal(right, type))
            | (left.isObject() && right.isObject() ? 0 : BELOW);
  }

  private static boolean isApart(Symbol made, Symbol other) {
    return made.source == Symbol.Source.ALLOCATION
        && (!made.facts.escaped
            || other.born < made.born
            || other.source == Symbol.Source.ALLOCATION
            || other.source == Symbol.Source.CONSTANT);
  }

  private static @Nullable JavaClass enumOf(Symbol left, Symbol right) {
    JavaClass type = Enums.typeOfConstant(left);
    return type != null ? type : Enums.typeOfConstant(right);
  }

  private Symbol ordinal(Symbol symbol, JavaClass type) {
    return Enums.ordinal(symbols, symbol, type).symbol();
  }

  /** Records that a test holds, and says whether it can. */
  public boolean assume(Comparison test, Symbol left, Symbol right) {
    int possible = orders(left, right);
    int orders = possible & ordersOf(test);
    if (orders == 0 || orders == possible) {
      return orders != 0;
    }
    if (left.identity instanceof Compared pair && right.isSingle() && right.low() == 0) {
      return assume(test, pair.left(), pair.right());
    }
    if (left.kind == ValueKind.REFERENCE) {
      return assumeOfReferences(test, left, right);
    }
    if (!left.isSingle() && !right.isSingle()) {
      remember(left, right, orders);
    }
    return narrow(left, orders, right) && narrow(right, mirrored(orders), left);
  }

  private static void remember(Symbol left, Symbol right, int orders) {
    Symbol one = requireNonNullElse(left.base, left);
    Symbol other = requireNonNullElse(right.base, right);
    one.set(new Against(other, right.offset - left.offset), orders);
    other.set(new Against(one, left.offset - right.offset), mirrored(orders));
  }

  private static boolean narrow(Symbol number, int orders, Symbol bound) {
    if (number.isSingle() || !number.kind.isIntegral()) {
      return true;
    }
    long strict = (orders & SAME) == 0 ? 1 : 0;
    Symbol.Facts facts = requireNonNullElse(number.base, number).change();
    if ((orders & BELOW) == 0) {
      facts.low = Math.max(facts.low, LongMath.saturatedAdd(bound.low(), strict - number.offset));
    }
    if ((orders & ABOVE) == 0) {
      facts.high =
          Math.min(facts.high, LongMath.saturatedAdd(bound.high(), -strict - number.offset));
    }
    if (strict == 1 && bound.isSingle()) {
      facts.excluded = new LongOpenHashSet(facts.excluded);
      facts.excluded.add(bound.low() - number.offset);
    }
    return trim(facts);
  }

  /**
   * Records that a number is none of these, and says whether it can be. A switch may have hundreds.
   */
  boolean assumeNoneOf(Symbol number, List<Integer> values) {
    if (number.identity instanceof Compared || number.isSingle()) {
      return values.stream()
          .allMatch(value -> assume(Comparison.NOT_EQUAL, number, symbols.number(value).symbol()));
    }
    Symbol.Facts facts = requireNonNullElse(number.base, number).change();
    facts.excluded = new LongOpenHashSet(facts.excluded);
    for (int value : values) {
      facts.excluded.add(value - number.offset);
    }
    return trim(facts);
  }

  /** Moves the bounds past what is excluded, and says whether any value is left. */
  private static boolean trim(Symbol.Facts facts) {
    while (facts.low < facts.high && facts.excluded.contains(facts.low)) {
      facts.low++;
    }
    while (facts.low < facts.high && facts.excluded.contains(facts.high)) {
      facts.high--;
    }
    return facts.low <= facts.high && !facts.excluded.contains(facts.low);
  }

  private static <Item> List<Item> with(List<Item> items, Item more) {
    List<Item> all = new ArrayList<>(items);
    all.add(more);
    return all;
  }

  private boolean assumeOfReferences(Comparison test, Symbol left, Symbol right) {
    boolean equal = test == Comparison.EQUAL;
    if (left.isNull() || right.isNull()) {
      Symbol.Facts facts = (left.isNull() ? right : left).change();
      facts.isNull = equal;
      facts.isObject = !equal;
      return true;
    }
    JavaClass type = enumOf(left, right);
    if (type != null && !assume(test, ordinal(left, type), ordinal(right, type))) {
      return false;
    }
    if (!equal) {
      remember(left, right, BELOW | ABOVE);
      return true;
    }
    boolean keepsLeft = left.source.compareTo(right.source) <= 0;
    if (left.isObject() != right.isObject()) {
      (keepsLeft ? left : right).change().isObject = true;
    }
    (keepsLeft ? right : left).change().same = keepsLeft ? left : right;
    return true;
  }

  /** Records that a reference is not null, and says whether it can be. */
  public boolean assumeObject(Symbol reference) {
    if (!reference.isObject() && !reference.isNull()) {
      reference.change().isObject = true;
    }
    return !reference.isNull();
  }

  /** Whether an object, if it is one, is of the type; null if it may be either. */
  @Nullable Boolean isInstance(Symbol object, String descriptor) {
    if (descriptor.equals(object.declaredType) || descriptor.equals(Descriptors.OBJECT)) {
      return true;
    }
    if (!descriptor.startsWith("L")) {
      return object.exact != null ? Boolean.FALSE : object.get(new IsArray(descriptor));
    }
    JavaClass type = requireNonNull(hierarchy.ofType(descriptor));
    JavaClass exact = object.exact;
    if (exact != null) {
      return exact.isSubtypeOf(type)
          ? Boolean.TRUE
          : exact.mayBeSubtypeOf(type) ? null : Boolean.FALSE;
    }
    String declared = object.declaredType;
    List<JavaClass> known =
        declared != null && declared.startsWith("L")
            ? with(object.facts.types, requireNonNull(hierarchy.ofType(declared)))
            : object.facts.types;
    if (known.stream().anyMatch(each -> each.isSubtypeOf(type))) {
      return true;
    }
    boolean excluded =
        object.facts.excludedTypes.stream().anyMatch(type::isSubtypeOf)
            || known.stream().anyMatch(each -> areDisjoint(each, type));
    return excluded ? Boolean.FALSE : null;
  }

  private static boolean areDisjoint(JavaClass one, JavaClass other) {
    boolean mayShareSubclass =
        (one.isInterface() && !other.is(Opcodes.ACC_FINAL))
            || (other.isInterface() && !one.is(Opcodes.ACC_FINAL));
    return !mayShareSubclass && !one.mayBeSubtypeOf(other) && !other.mayBeSubtypeOf(one);
  }

  void assumeInstance(Symbol object, String descriptor, boolean holds) {
    if (!descriptor.startsWith("L")) {
      object.set(new IsArray(descriptor), holds);
    } else if (holds) {
      object.change().types =
          with(object.facts.types, requireNonNull(hierarchy.ofType(descriptor)));
    } else {
      object.change().excludedTypes =
          with(object.facts.excludedTypes, requireNonNull(hierarchy.ofType(descriptor)));
    }
  }
}
