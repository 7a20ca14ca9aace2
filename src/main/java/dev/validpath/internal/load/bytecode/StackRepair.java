package dev.validpath.internal.load.bytecode;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.load.bytecode.BytecodeBlocks.Block;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Rewrites bytecode so that nothing stays on the operand stack from one statement to the next: each
 * loads its operands, operates, and stores its result.
 *
 * <p>SootUp keeps stack values as pending expressions, and goes wrong when one outlives a branch, a
 * store or the start of a protected range. In this form none does. Loads and constants are tracked
 * as symbols and copied only where paths disagree or the slot is overwritten, so a test on a
 * variable still speaks of that variable.
 */
final class StackRepair {
  private static final BasicValue[] TYPE_BY_OPCODE = {
    BasicValue.INT_VALUE,
    BasicValue.LONG_VALUE,
    BasicValue.FLOAT_VALUE,
    BasicValue.DOUBLE_VALUE,
    BasicValue.REFERENCE_VALUE
  };

  /** The stack on an edge between blocks, and the copies that make it what the target expects. */
  private record Passage(List<StackValue> stack, int position, InsnList copies) {}

  /** A block, rewritten. */
  private static final class Rewritten {
    final LabelNode label = new LabelNode();
    final InsnList code = new InsnList();
    final List<Passage> arrivals = new ArrayList<>(2);
    final List<Passage> departures = new ArrayList<>(2);
    @Nullable Passage byException;
    @Nullable List<StackValue> expected;
  }

  private final MethodNode method;
  private final BytecodeBlocks blocks;
  private final BytecodePositions marks;
  private final Map<Block, Rewritten> rewritten = new HashMap<>();
  private final StackEffect effect = new StackEffect();
  private final Frame<StackValue> stack;
  private int slots;

  private StackRepair(MethodNode method, BytecodePositions marks) {
    this.method = method;
    this.marks = marks;
    blocks = new BytecodeBlocks(method);
    stack = new Frame<>(0, method.maxStack + 1);
    slots = method.maxLocals + method.maxStack + 1;
  }

  /** Fills {@code target} with the repaired code of {@code method}. */
  static void repair(MethodNode method, MethodNode target, BytecodePositions marks)
      throws AnalyzerException {
    StackRepair repair = new StackRepair(method, marks);
    List<Block> order = repair.blocks.inFlowOrder();
    Passage start = repair.arrive(order.get(0), List.of(), 0);
    for (Block block : order) {
      for (Block handler : block.handlers) {
        repair.arriveByException(handler);
      }
    }
    for (Block block : order) {
      repair.rewrite(block);
    }
    order.sort(Comparator.comparingInt(block -> block.start));
    target.instructions.add(start.copies());
    repair.assemble(order, target);
    target.maxLocals = repair.slots;
  }

  private Rewritten of(Block block) {
    return rewritten.computeIfAbsent(block, unused -> new Rewritten());
  }

  private Passage arrive(Block block, List<StackValue> values, int position)
      throws AnalyzerException {
    Passage passage = new Passage(values, position, new InsnList());
    List<StackValue> expected = of(block).expected;
    if (expected == null) {
      of(block).arrivals.add(passage);
    } else {
      reconcile(passage, expected);
    }
    return passage;
  }

  private void arriveByException(Block handler) throws AnalyzerException {
    if (of(handler).byException == null) {
      StackValue exception = StackValue.inSlot(BasicValue.REFERENCE_VALUE, method.maxLocals);
      Passage passage = arrive(handler, List.of(exception), handler.start);
      passage.copies().add(marks.handler(handler.start));
      passage.copies().add(exception.store());
      of(handler).byException = passage;
    }
  }

  /** Settles what the stack holds at a block's start, from what its predecessors leave. */
  private List<StackValue> settle(Block block) throws AnalyzerException {
    List<Passage> arrivals = of(block).arrivals;
    List<StackValue> expected = new ArrayList<>(arrivals.get(0).stack());
    for (int depth = 0; depth < expected.size(); depth++) {
      StackValue first = expected.get(depth);
      int at = depth;
      boolean agreed =
          !block.startsLoop
              && arrivals.stream()
                  .allMatch(each -> at < each.stack().size() && each.stack().get(at).equals(first));
      if (!agreed) {
        expected.set(
            depth,
            StackValue.inSlot(
                first.type(), block.startsLoop ? slots++ : mergeSlot(arrivals, depth, expected)));
      }
    }
    for (Passage arrival : arrivals) {
      reconcile(arrival, expected);
    }
    of(block).expected = expected;
    return expected;
  }

  /** The lowest temporary that no other position uses: often where one path has its value now. */
  private int mergeSlot(List<Passage> arrivals, int depth, List<StackValue> expected) {
    BitSet taken = new BitSet();
    Stream.concat(arrivals.stream().map(Passage::stack), Stream.of(expected))
        .forEach(
            values -> {
              for (int other = 0; other < values.size(); other++) {
                if (other != depth && values.get(other).slot() >= 0) {
                  taken.set(values.get(other).slot());
                }
              }
            });
    int slot = taken.nextClearBit(method.maxLocals);
    return slot <= method.maxLocals + method.maxStack ? slot : slots++;
  }

  private void reconcile(Passage passage, List<StackValue> expected) throws AnalyzerException {
    List<StackValue> values = new ArrayList<>(passage.stack());
    if (values.size() != expected.size()) {
      throw new AnalyzerException(null, "paths meet with operand stacks of different heights");
    }
    // Around a loop, one position may hold what another is about to be overwritten with.
    for (int depth = 0; depth < values.size(); depth++) {
      StackValue value = values.get(depth);
      if (!value.equals(expected.get(depth))
          && value.slot() >= method.maxLocals
          && expected.contains(value)) {
        values.set(depth, StackValue.inSlot(value.type(), slots++));
        copy(passage.copies(), value, values.get(depth), marks.copy(passage.position()));
      }
    }
    for (int depth = 0; depth < values.size(); depth++) {
      if (!values.get(depth).equals(expected.get(depth))) {
        copy(
            passage.copies(),
            values.get(depth),
            expected.get(depth),
            marks.copy(passage.position()));
      }
    }
  }

  private static void copy(InsnList code, StackValue from, StackValue to, LineNumberNode mark)
      throws AnalyzerException {
    if (from.getSize() != to.getSize()) {
      throw new AnalyzerException(null, "a value is used at two different sizes");
    }
    code.add(mark);
    code.add(from.load());
    code.add(to.store());
  }

  private void rewrite(Block block) throws AnalyzerException {
    stack.clearStack();
    settle(block).forEach(stack::push);
    InsnList code = of(block).code;
    int position = nextReal(block.start, block);
    while (position < block.end) {
      position = nextReal(rewrite(position, block, code) + 1, block);
    }
    if (block.transfer == null && block.successors.isEmpty()) {
      throw new AnalyzerException(null, "execution runs off the end of the code");
    }
    List<StackValue> left =
        IntStream.range(0, stack.getStackSize()).mapToObj(stack::getStack).toList();
    for (Block successor : block.successors) {
      of(block).departures.add(arrive(successor, left, Math.max(block.start, block.end - 1)));
    }
  }

  private int nextReal(int from, Block block) {
    int position = from;
    while (position < block.end && blocks.instructions[position].getOpcode() <= Opcodes.NOP) {
      position++;
    }
    return position;
  }

  /** Rewrites one instruction, perhaps with the next, and returns the last one's position. */
  private int rewrite(int position, Block block, InsnList code) throws AnalyzerException {
    AbstractInsnNode instruction = blocks.instructions[position];
    int opcode = instruction.getOpcode();
    if (instruction instanceof IincInsnNode increment) {
      preserve(increment.var, position, code);
      code.add(marks.statement(position, position));
      code.add(new IincInsnNode(increment.var, increment.incr));
    } else if (instruction instanceof VarInsnNode access && opcode <= Opcodes.ALOAD) {
      stack.push(StackValue.inSlot(TYPE_BY_OPCODE[opcode - Opcodes.ILOAD], access.var));
    } else if (instruction instanceof VarInsnNode access) {
      StackValue value = stack.pop();
      preserve(access.var, position, code);
      copy(
          code,
          value,
          StackValue.inSlot(TYPE_BY_OPCODE[opcode - Opcodes.ISTORE], access.var),
          marks.statement(position, position));
    } else if (opcode != Opcodes.GOTO) {
      effect.apply(instruction, stack);
      BasicValue result = effect.result();
      if (result != null && isLiteral(instruction)) {
        stack.push(new StackValue(result, -1, instruction));
      } else if (opcode < Opcodes.POP || opcode > Opcodes.SWAP) {
        return operate(position, block, code);
      }
    }
    return position;
  }

  private static boolean isLiteral(AbstractInsnNode instruction) {
    return instruction.getOpcode() <= Opcodes.LDC
        && !(instruction instanceof LdcInsnNode load && load.cst instanceof ConstantDynamic);
  }

  private int operate(int position, Block block, InsnList code) {
    AbstractInsnNode instruction = blocks.instructions[position];
    BasicValue result = effect.result();
    int following = nextReal(position + 1, block);
    AbstractInsnNode next =
        result != null && following < block.end ? blocks.instructions[following] : null;
    boolean stored =
        next instanceof VarInsnNode store
            && store.getOpcode() >= Opcodes.ISTORE
            && !isOnStack(store.var);
    code.add(marks.statement(position, stored ? following : -1));
    effect.inputs().forEach(input -> code.add(input.load()));
    if (instruction == block.transfer && !block.successors.isEmpty()) {
      return position; // The jump itself is added once its targets' copies are known.
    }
    code.add(instruction.clone(Map.of()));
    if (next != null
        && (stored
            || (instruction instanceof MethodInsnNode
                && next.getOpcode() == Opcodes.POP
                && requireNonNull(result).getSize() == 1))) {
      code.add(next.clone(Map.of()));
      return following;
    }
    if (result != null) {
      StackValue value = StackValue.inSlot(result, freeTemporary());
      code.add(value.store());
      stack.push(value);
    }
    return position;
  }

  /** Moves the stack's uses of a slot to a temporary, because the slot is about to change. */
  private void preserve(int slot, int position, InsnList code) throws AnalyzerException {
    for (int depth = 0; depth < stack.getStackSize(); depth++) {
      StackValue value = stack.getStack(depth);
      if (value.slot() == slot) {
        // A new slot: the value that is being stored may still sit in any free temporary.
        StackValue kept = StackValue.inSlot(value.type(), slots++);
        copy(code, value, kept, marks.copy(position));
        stack.setStack(depth, kept);
      }
    }
  }

  private boolean isOnStack(int slot) {
    for (int depth = 0; depth < stack.getStackSize(); depth++) {
      if (stack.getStack(depth).slot() == slot) {
        return true;
      }
    }
    return false;
  }

  private int freeTemporary() {
    int slot = method.maxLocals;
    while (isOnStack(slot)) {
      slot++;
    }
    return slot;
  }

  private void assemble(List<Block> order, MethodNode target) {
    InsnList code = target.instructions;
    InsnList detours = new InsnList();
    List<LabelNode> handlers = new ArrayList<>();
    boolean fallsIn = true;
    for (Block block : order) {
      Rewritten part = of(block);
      if (part.byException != null) {
        LabelNode handler = new LabelNode();
        handlers.add(handler);
        if (fallsIn) {
          addJump(code, part.label, block.start);
        }
        code.add(handler);
        code.add(part.byException.copies());
      }
      code.add(part.label);
      code.add(part.code);
      addTransfer(block, code, detours);
      fallsIn = block.transfer == null || BytecodeBlocks.isTest(block.transfer);
    }
    code.add(detours);
    declare(handlers, target);
  }

  private void addTransfer(Block block, InsnList code, InsnList detours) {
    AbstractInsnNode transfer = block.transfer;
    if (transfer instanceof JumpInsnNode test && BytecodeBlocks.isTest(test)) {
      code.add(new JumpInsnNode(test.getOpcode(), labelFor(block, 1, detours)));
    }
    if (transfer == null || transfer instanceof JumpInsnNode) {
      code.add(of(block).departures.get(0).copies());
      if (transfer != null && transfer.getOpcode() == Opcodes.GOTO) {
        addJump(code, of(block.successors.get(0)).label, block.end - 1);
      }
    } else if (!block.successors.isEmpty()) {
      int cases = block.successors.size() - 1;
      int[] keys =
          transfer instanceof TableSwitchInsnNode table
              ? IntStream.rangeClosed(table.min, table.max).toArray()
              : ((LookupSwitchInsnNode) transfer)
                  .keys.stream().mapToInt(Integer::intValue).toArray();
      LabelNode[] labels =
          IntStream.range(0, cases)
              .mapToObj(edge -> labelFor(block, edge, detours))
              .toArray(LabelNode[]::new);
      code.add(new LookupSwitchInsnNode(labelFor(block, cases, detours), keys, labels));
    }
  }

  /** Where a conditional jump goes: to its target, or to a detour that makes the edge's copies. */
  private LabelNode labelFor(Block block, int edge, InsnList detours) {
    Passage passage = of(block).departures.get(edge);
    LabelNode target = of(block.successors.get(edge)).label;
    if (passage.copies().size() == 0) {
      return target;
    }
    LabelNode detour = new LabelNode();
    detours.add(detour);
    detours.add(passage.copies());
    addJump(detours, target, passage.position());
    return detour;
  }

  private void addJump(InsnList code, LabelNode target, int position) {
    code.add(marks.copy(position));
    code.add(new JumpInsnNode(Opcodes.GOTO, target));
  }

  /**
   * Makes SootUp translate the handlers, by letting each protect one leading no-op. Its graph
   * cannot hold the JVM's first-match order, so the real ranges are taken from {@link
   * BytecodePositions}.
   */
  private void declare(List<LabelNode> handlers, MethodNode target) {
    if (!handlers.isEmpty()) {
      LabelNode start = new LabelNode();
      LabelNode end = new LabelNode();
      for (AbstractInsnNode each : List.of(end, new InsnNode(Opcodes.NOP), marks.copy(0), start)) {
        target.instructions.insert(each);
      }
      handlers.forEach(
          handler ->
              target.tryCatchBlocks.add(
                  new TryCatchBlockNode(start, end, handler, "java/lang/Error")));
    }
  }
}
