package dev.validpath.internal.load.bytecode;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Value;

/** A value on the operand stack, as the slot that holds it or the constant that it is. */
record StackValue(BasicValue type, int slot, @Nullable AbstractInsnNode constant) implements Value {
  // By hand: a record's own is slow until the optimizing compiler has run.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StackValue that
        && slot == that.slot
        && constant == that.constant
        && type.equals(that.type);
  }

  @Override
  public int hashCode() {
    return slot;
  }

  static StackValue inSlot(BasicValue type, int slot) {
    return new StackValue(type, slot, null);
  }

  @Override
  public int getSize() {
    return type.getSize();
  }

  AbstractInsnNode load() {
    return constant != null
        ? constant.clone(Map.of())
        : new VarInsnNode(type.getType().getOpcode(Opcodes.ILOAD), slot);
  }

  AbstractInsnNode store() {
    return new VarInsnNode(type.getType().getOpcode(Opcodes.ISTORE), slot);
  }
}
