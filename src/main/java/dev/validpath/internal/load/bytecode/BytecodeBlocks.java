package dev.validpath.internal.load.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A method's basic blocks, split also where a protected range starts or ends. */
final class BytecodeBlocks {
  /** A run of instructions, by their positions in the method. */
  static final class Block {
    final int start;
    int end;

    /** A switch's cases and then its default; a test's fall-through and then its target. */
    final List<Block> successors = new ArrayList<>(2);

    final List<Block> handlers = new ArrayList<>(0);

    /** The instruction that ends it with a jump, return or throw. */
    @Nullable AbstractInsnNode transfer;

    /** Whether a block that comes later in {@link #inFlowOrder} leads to it. */
    boolean startsLoop;

    private int nextEdge;
    private boolean visited;
    private boolean finished;

    Block(int start) {
      this.start = start;
    }
  }

  final AbstractInsnNode[] instructions;
  private final InsnList list;
  private final @Nullable Block[] startingAt;
  private final List<Block> blocks = new ArrayList<>();

  BytecodeBlocks(MethodNode method) {
    list = method.instructions;
    instructions = list.toArray();
    startingAt = new Block[instructions.length + 1];
    startAt(0);
    for (TryCatchBlockNode range : method.tryCatchBlocks) {
      List.of(range.start, range.end, range.handler).forEach(this::at);
    }
    for (int position = 0; position < instructions.length; position++) {
      if (transfers(instructions[position])) {
        targetsOf(instructions[position]).forEach(this::at);
        startAt(position + 1);
      }
    }
    Arrays.stream(startingAt).filter(Objects::nonNull).forEach(blocks::add);
    for (int i = 0; i < blocks.size(); i++) {
      connect(blocks.get(i), i + 1 < blocks.size() ? blocks.get(i + 1) : null);
    }
    for (TryCatchBlockNode range : method.tryCatchBlocks) {
      for (int position = list.indexOf(range.start);
          position < list.indexOf(range.end);
          position = startAt(position).end) {
        startAt(position).handlers.add(at(range.handler));
      }
    }
  }

  private Block startAt(int position) {
    Block block = startingAt[position];
    if (block == null) {
      block = new Block(position);
      startingAt[position] = block;
    }
    return block;
  }

  Block at(LabelNode label) {
    return startAt(list.indexOf(label));
  }

  private void connect(Block block, @Nullable Block following) {
    block.end = following == null ? instructions.length : following.start;
    AbstractInsnNode last = block.end > block.start ? instructions[block.end - 1] : null;
    if (last != null && transfers(last)) {
      block.transfer = last;
    }
    if (following != null && (block.transfer == null || isTest(block.transfer))) {
      block.successors.add(following);
    }
    if (block.transfer != null) {
      targetsOf(block.transfer).forEach(label -> block.successors.add(at(label)));
    }
  }

  static boolean isTest(AbstractInsnNode instruction) {
    return instruction instanceof JumpInsnNode && instruction.getOpcode() != Opcodes.GOTO;
  }

  private static boolean transfers(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return instruction instanceof JumpInsnNode
        || (opcode >= Opcodes.TABLESWITCH && opcode <= Opcodes.RETURN)
        || opcode == Opcodes.ATHROW;
  }

  private static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
    }
    if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
    }
    return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  /** The reachable blocks in reverse postorder: each after those that lead to it, loops aside. */
  List<Block> inFlowOrder() {
    List<Block> order = new ArrayList<>();
    Deque<Block> path = new ArrayDeque<>(List.of(blocks.get(0)));
    blocks.get(0).visited = true;
    while (!path.isEmpty()) {
      Block block = path.getFirst();
      int edge = block.nextEdge++;
      int normal = block.successors.size();
      if (edge == normal + block.handlers.size()) {
        block.finished = true;
        order.add(path.pop());
        continue;
      }
      Block next = edge < normal ? block.successors.get(edge) : block.handlers.get(edge - normal);
      if (!next.visited) {
        next.visited = true;
        path.push(next);
      } else if (!next.finished && edge < normal) {
        next.startsLoop = true;
      }
    }
    Collections.reverse(order);
    return order;
  }
}
