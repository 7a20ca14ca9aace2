package dev.validpath.internal.load.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Uses ASM's frames to find what an instruction takes from the stack, and what it leaves. */
final class StackEffect extends Interpreter<StackValue> {
  private static final BasicValue ANY = BasicValue.UNINITIALIZED_VALUE;
  private static final StackValue PLACEHOLDER = StackValue.inSlot(ANY, -1);

  private final BasicInterpreter types = new BasicInterpreter();
  private List<? extends StackValue> inputs = List.of();
  private @Nullable BasicValue result;

  StackEffect() {
    super(Opcodes.ASM9);
  }

  /** Pops the instruction's inputs. Instructions that only shuffle the stack are carried out. */
  void apply(AbstractInsnNode instruction, Frame<StackValue> stack) throws AnalyzerException {
    inputs = List.of();
    result = null;
    stack.execute(instruction, this);
    if (result != null) {
      stack.pop();
    }
  }

  List<? extends StackValue> inputs() {
    return inputs;
  }

  @Nullable BasicValue result() {
    return result;
  }

  private StackValue record(List<? extends StackValue> taken, @Nullable BasicValue left) {
    inputs = taken;
    result = left;
    return PLACEHOLDER;
  }

  @Override
  public StackValue newValue(Type type) {
    return PLACEHOLDER;
  }

  @Override
  public StackValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    return record(List.of(), types.newOperation(instruction));
  }

  @Override
  public StackValue copyOperation(AbstractInsnNode instruction, StackValue value) {
    return value;
  }

  @Override
  public StackValue unaryOperation(AbstractInsnNode instruction, StackValue value)
      throws AnalyzerException {
    return record(List.of(value), types.unaryOperation(instruction, ANY));
  }

  @Override
  public StackValue binaryOperation(AbstractInsnNode instruction, StackValue left, StackValue right)
      throws AnalyzerException {
    return record(List.of(left, right), types.binaryOperation(instruction, ANY, ANY));
  }

  @Override
  public StackValue ternaryOperation(
      AbstractInsnNode instruction, StackValue array, StackValue index, StackValue value) {
    return record(List.of(array, index, value), null);
  }

  @Override
  public StackValue naryOperation(AbstractInsnNode instruction, List<? extends StackValue> values)
      throws AnalyzerException {
    return record(values, types.naryOperation(instruction, List.of()));
  }

  @Override
  public void returnOperation(
      AbstractInsnNode instruction, StackValue value, StackValue expected) {}

  @Override
  public StackValue merge(StackValue one, StackValue other) {
    return one;
  }
}
