package dev.validpath.internal.shape;

import com.google.common.collect.Iterables;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.shape.Memory.Value;
import dev.validpath.internal.shape.logic.Relation;
import dev.validpath.internal.shape.logic.Structure;
import dev.validpath.internal.shape.logic.Truth;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call's cut through the caller's heap. The callee sees only what its arguments reach, and the
 * statics if it uses any. Each node in that part which the caller still refers to gets a label, by
 * which it is found again. An argument has a label of a second kind, which only keeps it from
 * counting as lost; a nested call may forget that one, or recursion would pile them up.
 */
public final class LocalHeap {
  static final int MAX_CUTPOINTS = 5;

  /** How the callee's heap relates to the caller's. */
  public enum Mode {
    /** It replaces what the callee saw. Headers and work lists go along with their nodes. */
    WITH_OWNERS,
    /**
     * The same without the headers, which a recursive callee could not carry. Their sizes are lost.
     */
    ALONE,
    /**
     * The callee changes nothing that it sees and returns no node, so the caller keeps its heap.
     */
    READ_ONLY
  }

  private final Heaps heaps;
  private final HeapVocabulary words;
  private final Memory caller;
  private final List<Value> arguments;
  private final boolean passesStatics;
  private final Mode mode;
  private final int seen;
  private final IntArrayList labelled = new IntArrayList();

  /**
   * Takes a caller's memory without the registers that die at the call, with exact reachability.
   */
  public LocalHeap(
      Heaps heaps, Memory caller, List<Value> arguments, boolean passesStatics, Mode mode) {
    this.heaps = heaps;
    this.arguments = arguments;
    this.passesStatics = passesStatics;
    this.mode = mode;
    words = heaps.words;
    Structure heap = caller.heap();
    int roots = roots(heaps, heap, arguments, passesStatics);
    seen = withOwners(heap, roots);
    Counts counts = words.counts;
    int unseen = heap.all() & ~seen;
    this.caller =
        counts == null || mode == Mode.READ_ONLY
            ? caller
            : caller.with(counts.parted(counts.parted(heap, unseen, seen), seen, unseen));
    if (mode != Mode.READ_ONLY) {
      label(heap, roots);
    }
  }

  private int withOwners(Structure heap, int roots) {
    List<Relation> owning = new ArrayList<>();
    if (words.workLists != null && mode != Mode.READ_ONLY) {
      owning.add(words.workLists.holds);
    }
    if (words.counts != null && mode == Mode.WITH_OWNERS) {
      owning.add(words.counts.member);
    }
    int nodes = heaps.reached(heap, roots);
    for (int rest = heap.all() & ~nodes; rest != 0; rest &= rest - 1) {
      for (Relation owns : owning) {
        if ((Heaps.successors(heap, owns, Integer.lowestOneBit(rest)) & nodes) != 0) {
          return withOwners(heap, roots | Integer.lowestOneBit(rest));
        }
      }
    }
    return nodes;
  }

  private void label(Structure heap, int roots) {
    int needed =
        heaps.pointedTo(heap, words.registers)
            | heaps.pointedTo(heap, words.cutpoints)
            | (passesStatics ? 0 : heaps.pointedTo(heap, words.statics))
            | heap.where(true, words.number, 0);
    for (Relation link : Iterables.concat(words.links, words.sideLinks())) {
      needed |= Heaps.successors(heap, link, heap.all() & ~seen);
    }
    // An owner that came along is not lost, though nothing in the callee may lead to it.
    needed |= heaps.pointedTo(heap, words.arguments) & ~heaps.reached(heap, roots);
    needed &= seen;
    if ((needed & heap.summaries()) != 0) {
      throw new CannotModel(
          "the caller may refer to any number of the objects that the callee can reach (cutpoints)");
    }
    if (Integer.bitCount(needed & ~roots) > MAX_CUTPOINTS
        || Integer.bitCount(needed) > HeapVocabulary.CUTPOINT_LABELS) {
      throw new CannotModel(
          "the call has more than "
              + MAX_CUTPOINTS
              + " cutpoints: objects that the callee can reach, and that the caller refers to past the arguments");
    }
    for (int rest = needed; rest != 0; rest &= rest - 1) {
      labelled.add(Heaps.first(rest));
    }
    // In the order of the arguments, so that like calls share a summary.
    List<Integer> order = arguments.stream().map(Value::node).toList();
    labelled.sort((one, other) -> Integer.compare(order.indexOf(one), order.indexOf(other)));
  }

  public static int roots(
      Heaps heaps, Structure heap, List<Value> arguments, boolean passesStatics) {
    int roots = passesStatics ? heaps.pointedTo(heap, heaps.words.statics) : 0;
    for (Value argument : arguments) {
      roots |= Heaps.bit(argument.node());
    }
    return roots;
  }

  /** What the callee starts with; nothing if the caller's heap turns out to be impossible. */
  public List<Memory> entry(Procedure callee, Registers registers) {
    Structure heap = caller.heap().copy();
    words.pointers.stream()
        .filter(pointer -> !passesStatics || !words.statics.contains(pointer))
        .forEach(pointer -> heap.mark(pointer, 0));
    heap.mark(words.changed, 0);
    for (int label = 0; label < labelled.size(); label++) {
      heap.mark(words.cutpoints.get(label), Heaps.bit(labelled.getInt(label)));
    }
    for (int position = 0;
        position < Math.min(arguments.size(), words.arguments.size());
        position++) {
      heap.mark(words.arguments.get(position), Heaps.bit(arguments.get(position).node()));
    }
    Memory memory = new Memory(heap, Map.of());
    for (int position = 0; position < arguments.size(); position++) {
      LocalVariable parameter = callee.code().parameters().get(position);
      if (registers.isLive(parameter, callee.code().start())) {
        memory = memory.set(words, registers.of(parameter), arguments.get(position));
      }
    }
    return heaps.without(memory.heap(), heap.all() & ~seen).stream().map(memory::with).toList();
  }

  /** The caller's memory after the call, with the result still in its own register. */
  public List<Memory> after(Memory exit) {
    Structure before = caller.heap();
    Memory outcome =
        caller.set(words, Memory.RESULT, new Value(Heaps.NULL, exit.scalars().get(Memory.RESULT)));
    if (mode == Mode.READ_ONLY || (seen == 0 && exit.heap().size() == 0)) {
      return List.of(outcome);
    }
    int offset = before.size();
    Structure both = before.beside(exit.heap());
    both.mark(words.old, seen);
    both.mark(words.returned, exit.heap().all() << offset);
    for (int label = 0; label < labelled.size(); label++) {
      both.set(
          words.became,
          labelled.getInt(label),
          exit.heap().where(true, words.cutpoints.get(label), 0) << offset,
          Truth.TRUE);
    }
    for (Relation pointer : words.pointers) {
      int node = Heaps.nodeOf(before, pointer);
      boolean isCallees =
          pointer == words.result || (passesStatics && words.statics.contains(pointer));
      Relation inCallee = isCallees ? pointer : labelOf(node);
      both.mark(
          pointer,
          inCallee != null
              ? exit.heap().where(true, inCallee, 0) << offset
              : Heaps.bit(node) & ~seen);
    }
    return heaps.graft(both).stream().map(outcome::with).toList();
  }

  private @Nullable Relation labelOf(int node) {
    if (labelled.contains(node)) {
      return words.cutpoints.get(labelled.indexOf(node));
    }
    int position = node == Heaps.NULL ? -1 : arguments.indexOf(Value.of(node));
    return position >= 0 && position < words.arguments.size()
        ? words.arguments.get(position)
        : null;
  }
}
