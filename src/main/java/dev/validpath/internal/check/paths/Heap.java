package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.ModSets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a path's objects: fields, elements, a container's contents, a getter's last answer.
 * Code that is not executed is only noted as a havoc, and a read finds out whether one has passed
 * over its cell.
 */
public final class Heap {
  /** How far a cell can still be believed. */
  public enum Trust {
    CURRENT,
    /** A callee left it alone, but might not have on another of its paths. */
    PATH_DEPENDENT,
    /** Other code may have changed it. The guess is that what was there is still not null. */
    MAYBE_WRITTEN,
    LOST
  }

  /** What holds values, so that they escape with their holder. */
  public interface Holding {
    List<Value> held();
  }

  /** A cell's content, and when it was put there. */
  public record Cell(Object content, int time) {}

  private interface Effect {
    Trust on(Symbol holder, Object key);
  }

  /** Leads towards the one symbol that stands for all that share their contents. */
  private static final Attribute<Symbol> BACKING = Attribute.unique();

  /** Others lead to it. */
  private static final Attribute<Boolean> BACKS = Attribute.unique();

  /** Its elements may be a map's entries, through which the map can be changed. */
  private static final Attribute<Boolean> ENTRIES = Attribute.unique();

  private record Havoc(Effect effect, int time, @Nullable Havoc earlier) {}

  private final Trail trail;
  private final ModSets modSets;
  private final boolean proves;
  private @Nullable Havoc latest;

  Heap(Trail trail, ModSets modSets, boolean proves) {
    this.proves = proves;
    this.trail = trail;
    this.modSets = modSets;
  }

  public void store(Symbol holder, Object key, Object content) {
    holder.setCell(key, new Cell(content, trail.tick()));
    for (Value value : valuesIn(content)) {
      holder.absorb(Executor.inputsOf(List.of(value)));
      if (holder.isShared()) {
        value.symbol().absorb(Premise.ANSWER);
        escape(value);
      } else {
        handOn(value);
      }
    }
  }

  private static List<Value> valuesIn(Object content) {
    return content instanceof Value value
        ? List.of(value)
        : content instanceof Holding holding ? holding.held() : List.of();
  }

  /** Makes an object, and all that it holds, reachable for any code. */
  public void escape(Value value) {
    Deque<Symbol> pending = new ArrayDeque<>(2);
    for (Symbol next = value.symbol(); next != null; next = pending.poll()) {
      if (!next.isShared()) {
        next.change().escaped = true;
        for (Cell cell : next.cells()) {
          valuesIn(cell.content()).forEach(held -> pending.add(held.symbol()));
        }
      }
    }
  }

  void handOn(Value value) {
    Symbol symbol = value.symbol();
    if (!symbol.isShared() && !symbol.facts.handedOn) {
      symbol.change().handedOn = true;
    }
  }

  public Trust trust(Symbol holder, Object key, int since) {
    Trust trust = Trust.CURRENT;
    for (Havoc havoc = latest;
        havoc != null && havoc.time() > since && trust != Trust.LOST;
        havoc = havoc.earlier()) {
      Trust after = havoc.effect().on(holder, key);
      trust = after.compareTo(trust) > 0 ? after : trust;
    }
    return proves && trust == Trust.MAYBE_WRITTEN ? Trust.LOST : trust;
  }

  /** How far a field of any object can be believed after a node whose callees are not executed. */
  public static Trust trustPast(Node node, Field field, boolean proves, ModSets modSets) {
    ModSets.Writes writes = modSets.ofTargets(node);
    boolean written =
        ((proves || !field.isFinal()) && writes.byKnownCode(field))
            || modSets.keptCodeWrites(node, field)
            || (!node.site().callbacks().isEmpty()
                && node.site().callbacks().stream()
                    .anyMatch(callback -> modSets.of(callback.procedure()).byKnownCode(field)));
    // The guess is that a call such as `log.info()` writes no field of the program's.
    boolean yields =
        ModSets.interferes(node)
            || writes.interferes()
            || (proves && (node.site().runsUnknownCode() || writes.runsUnknownCode()));
    return written
        ? Trust.LOST
        : yields && modSets.isExposed(node.procedure(), field)
            ? Trust.MAYBE_WRITTEN
            : Trust.CURRENT;
  }

  /** A cell's value, if it can still be believed. */
  public static @Nullable Value believed(Value value, Trust trust) {
    return switch (trust) {
      case CURRENT -> value;
      case PATH_DEPENDENT -> value.doubted();
      case MAYBE_WRITTEN -> value.symbol().isObject() ? value.with(Premise.STATE) : null;
      case LOST -> null;
    };
  }

  private void havoc(Effect effect) {
    Havoc old = latest;
    latest = new Havoc(effect, trail.tick(), old);
    trail.add(() -> latest = old);
  }

  /** Notes a write, which may also be one to any object that may be the same. */
  void mayAlias(Symbol written, Predicate<Object> keys) {
    if (written.isShared()) {
      havoc(
          (holder, key) ->
              holder != written
                      && holder.isShared()
                      && keys.test(key)
                      && (holder.source != Symbol.Source.ALLOCATION
                          || written.source != Symbol.Source.ALLOCATION)
                  ? Trust.MAYBE_WRITTEN
                  : Trust.CURRENT);
    }
  }

  /**
   * Notes that something was done to one object, which may change all but its fields, and so its
   * views.
   */
  public void touch(Symbol touched) {
    havoc(
        (holder, key) ->
            !(key instanceof Field) && backing(holder) == backing(touched)
                ? Trust.LOST
                : Trust.CURRENT);
  }

  /** Notes that a change to either object may show in the other, as with a map and its keys. */
  void relate(Symbol one, Symbol other) {
    if (backing(one) != backing(other)) {
      if (backing(one).has(ENTRIES)) {
        showEntries(other);
      }
      backing(one).set(BACKING, backing(other));
      backing(other).set(BACKS, true);
    }
  }

  void showEntries(Symbol container) {
    backing(container).set(ENTRIES, true);
  }

  /** Notes that an element has been taken out of a container. */
  void takeOut(Symbol element, Symbol container) {
    if (backing(container).has(ENTRIES)) {
      relate(element, container);
    }
  }

  private static Symbol backing(Symbol symbol) {
    Symbol at = symbol;
    for (Symbol next = at.get(BACKING); next != null; next = at.get(BACKING)) {
      at = next;
    }
    return at;
  }

  static boolean isRelated(Symbol symbol) {
    return symbol.has(BACKING) || symbol.has(BACKS);
  }

  /** The objects that this path has made or related, and that can be got at from these values. */
  static Set<Symbol> within(List<Value> values) {
    Set<Symbol> found = new LinkedHashSet<>(2);
    Deque<Value> pending = new ArrayDeque<>(values);
    while (!pending.isEmpty()) {
      Symbol next = pending.poll().symbol();
      if ((next.source == Symbol.Source.ALLOCATION || isRelated(next)) && found.add(next)) {
        for (Cell cell : next.cells()) {
          pending.addAll(valuesIn(cell.content()));
        }
      }
    }
    return found;
  }

  /**
   * Notes that code which is not executed has these, and may change them and keep each in another.
   */
  void touchAll(List<Value> values) {
    Symbol first = null;
    for (Symbol each : within(values)) {
      first = first == null ? each : first;
      relate(each, first);
    }
    if (first != null) {
      touch(first);
    }
  }

  /**
   * Notes a call that is not executed.
   *
   * @param reachesProgram whether unknown code in it may get at the program's objects
   */
  void skip(Node call, boolean reachesProgram) {
    ModSets.Writes writes = modSets.ofTargets(call);
    boolean interferes = ModSets.interferes(call) || writes.interferes();
    if (proves
        || interferes
        || reachesProgram
        || modSets.runsKeptCode(call)
        || !writes.isEmpty()
        || (writes.writesElements() && !(call.statement() instanceof Statement.Call))) {
      havoc(
          (holder, key) -> {
            if (!holder.isShared()) {
              return Trust.CURRENT;
            }
            if (!(key instanceof Field field)) {
              return Trust.MAYBE_WRITTEN;
            }
            Trust trust = trustPast(call, field, proves, modSets);
            // A framework that is handed a new object may fill in any of its fields.
            boolean reached =
                !proves
                    && (holder.source == Symbol.Source.ALLOCATION
                        ? (reachesProgram || interferes) && !field.isFinal()
                        : reachesProgram
                            && call.site().targets().isEmpty()
                            && modSets.isExposed(call.procedure(), field));
            return trust == Trust.CURRENT && reached ? Trust.MAYBE_WRITTEN : trust;
          });
    }
  }

  /** Notes that a callee has returned by one path of several. */
  void returnFromOnePath(Procedure callee) {
    ModSets.Writes writes = modSets.of(callee);
    havoc(
        (holder, key) ->
            (holder.isShared() || holder.facts.handedOn)
                    && (key instanceof Field field
                        ? writes.byKnownCode(field)
                        : writes.writesElements() || !writes.isEmpty())
                ? Trust.PATH_DEPENDENT
                : Trust.CURRENT);
  }

  /** Notes the turns of a loop that are not executed. */
  void skipTurns() {
    havoc(
        (holder, key) ->
            key instanceof Field field && !modSets.isReassigned(field) && !proves
                ? Trust.CURRENT
                : Trust.MAYBE_WRITTEN);
  }
}
