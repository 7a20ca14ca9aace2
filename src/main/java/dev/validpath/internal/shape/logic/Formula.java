package dev.validpath.internal.shape.logic;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A first-order formula with transitive closure, compiled to a tree of operations on bit sets: one
 * variable, the <em>vector</em>, ranges over all nodes at once. Each evaluation asks for one
 * definite value, so that connectives can narrow the candidates and stop early.
 */
public abstract class Formula {
  public static final Formula TRUE = new Literal(Truth.TRUE);
  public static final Formula FALSE = new Literal(Truth.FALSE);

  /** In an update, this leaves the value for coercion to find. */
  public static final Formula UNKNOWN = new Literal(Truth.UNKNOWN);

  private Formula() {}

  /** The candidates for the vector at which this certainly has the value. */
  abstract int where(boolean value, Structure structure, Var vector, int candidates);

  abstract boolean mentions(Var variable);

  abstract long reads();

  public final Formula not() {
    return new Not(this);
  }

  public final Formula and(Formula other) {
    return new Junction(true, this, other);
  }

  public final Formula or(Formula other) {
    return new Junction(false, this, other);
  }

  public final Formula implies(Formula other) {
    return not().or(other);
  }

  /** If-then-else. Where the condition is unknown, it still gives a value that both sides have. */
  public final Formula choose(Formula then, Formula otherwise) {
    return and(then).or(not().and(otherwise)).or(then.and(otherwise));
  }

  public static Formula equal(Var one, Var other) {
    return new Equal(one, other);
  }

  public static Formula distinct(Var one, Var other) {
    return equal(one, other).not();
  }

  public static Formula exists(Function<Var, Formula> body) {
    Var bound = new Var();
    return new Exists(bound, body.apply(bound));
  }

  public static Formula forAll(Function<Var, Formula> body) {
    return exists(bound -> body.apply(bound).not()).not();
  }

  /**
   * Whether zero or more steps lead from one node to another. A step has no other free variable.
   */
  public static Formula closure(Query step, Var from, Var to) {
    return new Closure(step, from, to);
  }

  private static int allOrNone(boolean holds, int candidates) {
    return holds ? candidates : 0;
  }

  private static final class Literal extends Formula {
    private final Truth truth;

    Literal(Truth truth) {
      this.truth = truth;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      return allOrNone(truth == Truth.of(value), candidates);
    }

    @Override
    boolean mentions(Var variable) {
      return false;
    }

    @Override
    long reads() {
      return 0;
    }
  }

  static final class Atom extends Formula {
    private final Relation relation;
    private final Var from;
    private final Var to;

    Atom(Relation relation, Var from, Var to) {
      this.relation = relation;
      this.from = from;
      this.to = to;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      if (from != vector || !relation.binary) {
        int row = structure.where(value, relation, from.node);
        return to == vector ? row & candidates : allOrNone((row >>> to.node & 1) != 0, candidates);
      }
      int found = 0;
      for (int rest = candidates; rest != 0; rest &= rest - 1) {
        int node = Integer.numberOfTrailingZeros(rest);
        found |=
            (structure.where(value, relation, node) >>> (to == vector ? node : to.node) & 1)
                << node;
      }
      return found;
    }

    @Override
    boolean mentions(Var variable) {
      return from == variable || to == variable;
    }

    @Override
    long reads() {
      return relation.bit;
    }
  }

  private static final class Equal extends Formula {
    private final Var one;
    private final Var other;

    Equal(Var one, Var other) {
      this.one = one;
      this.other = other;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      if (one == other) {
        return allOrNone(value, candidates);
      }
      int row = structure.whereEqual(value, one == vector ? other.node : one.node);
      return mentions(vector)
          ? row & candidates
          : allOrNone((row >>> other.node & 1) != 0, candidates);
    }

    @Override
    boolean mentions(Var variable) {
      return one == variable || other == variable;
    }

    @Override
    long reads() {
      return 0;
    }
  }

  private static final class Not extends Formula {
    private final Formula inner;

    Not(Formula inner) {
      this.inner = inner;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      return inner.where(!value, structure, vector, candidates);
    }

    @Override
    boolean mentions(Var variable) {
      return inner.mentions(variable);
    }

    @Override
    long reads() {
      return inner.reads();
    }
  }

  private static final class Junction extends Formula {
    private final boolean isConjunction;
    private final Formula left;
    private final Formula right;

    Junction(boolean isConjunction, Formula left, Formula right) {
      this.isConjunction = isConjunction;
      this.left = left;
      this.right = right;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      int first = left.where(value, structure, vector, candidates);
      if (value == isConjunction) {
        return first == 0 ? 0 : right.where(value, structure, vector, first);
      }
      return first == candidates
          ? first
          : first | right.where(value, structure, vector, candidates & ~first);
    }

    @Override
    boolean mentions(Var variable) {
      return left.mentions(variable) || right.mentions(variable);
    }

    @Override
    long reads() {
      return left.reads() | right.reads();
    }
  }

  private static final class Exists extends Formula {
    private final Var bound;
    private final Formula body;
    private @Nullable Var lastVector;
    private boolean mentionsLastVector;

    Exists(Var bound, Formula body) {
      this.bound = bound;
      this.body = body;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      if (vector != lastVector) {
        lastVector = vector;
        mentionsLastVector = body.mentions(vector);
      }
      if (!mentionsLastVector) {
        int witnesses =
            structure.size() == 0 ? 0 : body.where(value, structure, bound, structure.all());
        return allOrNone(value ? witnesses != 0 : witnesses == structure.all(), candidates);
      }
      int open = candidates;
      for (int node = 0; node < structure.size() && open != 0; node++) {
        bound.node = node;
        int decided = body.where(value, structure, vector, open);
        open = value ? open & ~decided : decided;
      }
      return value ? candidates & ~open : open;
    }

    @Override
    boolean mentions(Var variable) {
      return body.mentions(variable);
    }

    @Override
    long reads() {
      return body.reads();
    }
  }

  private static final class Closure extends Formula {
    private final Query step;
    private final Var from;
    private final Var to;

    Closure(Query step, Var from, Var to) {
      this.step = step;
      this.from = from;
      this.to = to;
    }

    private int row(boolean value, Structure structure, int source) {
      int reached = 0;
      for (int pending = 1 << source; pending != 0; ) {
        int node = Integer.numberOfTrailingZeros(pending);
        int open = structure.all() & ~reached;
        int more =
            value
                ? step.where(true, structure, node, open)
                : open & ~step.where(false, structure, node, open);
        reached |= more;
        pending = (pending & ~(1 << node)) | more;
      }
      return value
          ? reached | structure.whereEqual(true, source)
          : structure.whereEqual(false, source) & ~reached;
    }

    @Override
    int where(boolean value, Structure structure, Var vector, int candidates) {
      if (from != vector) {
        int row = row(value, structure, from.node);
        return to == vector ? row & candidates : allOrNone((row >>> to.node & 1) != 0, candidates);
      }
      int found = 0;
      for (int rest = candidates; rest != 0; rest &= rest - 1) {
        int node = Integer.numberOfTrailingZeros(rest);
        found |= (row(value, structure, node) >>> (to == vector ? node : to.node) & 1) << node;
      }
      return found;
    }

    @Override
    boolean mentions(Var variable) {
      return from == variable || to == variable;
    }

    @Override
    long reads() {
      return step.formula().reads();
    }
  }
}
