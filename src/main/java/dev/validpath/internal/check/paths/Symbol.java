package dev.validpath.internal.check.paths;

import com.google.common.math.LongMath;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.ValueKind;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number or a reference, and what the current path has shown of it. */
public final class Symbol {
  /** Where it comes from. */
  public enum Source {
    CONSTANT,
    ALLOCATION,
    /** An argument of the first method, or the state that it finds. */
    INPUT,
    /** An operator, or code that is out of sight. */
    RESULT,
    /** Code of the program's that was not executed, so it may be any value that the program has. */
    LOST
  }

  /** Changed only through {@link #change}. */
  static final class Facts implements Cloneable {
    boolean isNull;
    boolean isObject;
    long low = Long.MIN_VALUE;
    long high = Long.MAX_VALUE;
    LongSet excluded = LongSets.EMPTY_SET;
    List<JavaClass> types = List.of();
    List<JavaClass> excludedTypes = List.of();
    @Nullable Symbol same;
    @Nullable Provenance provenance;
    boolean escaped;
    boolean handedOn;
    boolean suspect;
    boolean oftenNull;
    Premise premise = Premise.NONE;

    /** What the contents of a new object depend on. */
    Premise absorbed = Premise.NONE;

    @Override
    public Facts clone() {
      try {
        return (Facts) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Trail trail;
  private Map<Attribute<?>, Object> attributes = Map.of();
  private Map<Object, Heap.Cell> cells = Map.of();
  final ValueKind kind;
  final Source source;
  final int born;

  /** The {@link Premise} that a test of it would take. */
  final Premise inputs;

  // These are set once, by whoever makes it.
  @Nullable Object identity;
  @Nullable JavaClass exact;
  @Nullable String declaredType;
  @Nullable Field field;
  @Nullable Symbol base;
  long offset;
  Facts facts = new Facts();

  Symbol(Trail trail, ValueKind kind, Source source, Premise inputs) {
    this.trail = trail;
    this.kind = kind;
    this.source = source;
    this.inputs = inputs;
    born = trail.tick();
  }

  Facts change() {
    Facts old = facts;
    trail.add(() -> facts = old);
    facts = old.clone();
    return facts;
  }

  /** The one that stands for all that the path has shown to be equal to this. */
  Symbol representative() {
    Symbol at = this;
    for (Symbol next = facts.same; next != null; next = next.facts.same) {
      at = next;
    }
    return at;
  }

  @SuppressWarnings("unchecked") // Only `set` stores.
  public <Content> @Nullable Content get(Attribute<Content> key) {
    return (Content) attributes.get(key);
  }

  boolean has(Attribute<?> key) {
    return attributes.containsKey(key);
  }

  public <Content> void set(Attribute<Content> key, Content content) {
    attributes = put(attributes, key, content);
  }

  /** What it holds in a field or an element, as a container, or as the answer to a question. */
  Heap.@Nullable Cell cell(Object key) {
    return cells.get(key);
  }

  void setCell(Object key, Heap.Cell cell) {
    cells = put(cells, key, cell);
  }

  Collection<Heap.Cell> cells() {
    return cells.values();
  }

  /** Most symbols have neither attributes nor cells, and share one empty map. */
  private <Key, Content> Map<Key, Content> put(Map<Key, Content> known, Key key, Content content) {
    Map<Key, Content> all = known instanceof LinkedHashMap ? known : new LinkedHashMap<>(4);
    Content old = all.put(key, content);
    trail.add(old == null ? () -> all.remove(key) : () -> all.put(key, old));
    return all;
  }

  public Source source() {
    return source;
  }

  /** The {@link Premise} that a test of it, or of what it holds, would take. */
  public Premise inputs() {
    return inputs.and(facts.absorbed);
  }

  void absorb(Premise more) {
    if (source == Source.ALLOCATION && facts.absorbed.and(more) != facts.absorbed) {
      Premise all = facts.absorbed.and(more);
      change().absorbed = all;
    }
  }

  public boolean isNull() {
    return facts.isNull;
  }

  public boolean isObject() {
    return facts.isObject;
  }

  /** Whether a model or an annotation says that it may be null. */
  public boolean isSuspect() {
    return facts.suspect;
  }

  /** The same, leaving out the library methods whose callers mostly know better. */
  public boolean isOftenNull() {
    return facts.oftenNull;
  }

  void declareNullable() {
    Facts changed = change();
    changed.suspect = true;
    changed.oftenNull = true;
  }

  /** The field that it was first read from. */
  public @Nullable Field field() {
    return field;
  }

  /** Its literal, or the static final field that holds it. */
  public @Nullable Object identity() {
    return identity;
  }

  public @Nullable JavaClass exactClass() {
    return exact;
  }

  public @Nullable String text() {
    return identity instanceof Constant constant && constant.isString() ? constant.text() : null;
  }

  public long low() {
    return base == null ? facts.low : LongMath.saturatedAdd(base.low(), offset);
  }

  public long high() {
    return base == null ? facts.high : LongMath.saturatedAdd(base.high(), offset);
  }

  public boolean isSingle() {
    return kind.isIntegral() && low() == high();
  }

  /** Whether code that is not handed it may still get at it. */
  boolean isShared() {
    return source != Source.ALLOCATION || facts.escaped;
  }
}
