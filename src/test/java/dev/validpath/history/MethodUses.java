package dev.validpath.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * What one method dereferences and tests, read with ASM alone so that no label depends on
 * ValidPath. A value is named by its source: a call, a field or a parameter.
 */
final class MethodUses {
  final Map<String, SortedSet<Integer>> dereferenced = new TreeMap<>();
  final Map<String, Integer> tests = new HashMap<>();
  boolean returnsNull;

  /** Keeps the instruction that made a value, through copies and casts. */
  private static final class Sources extends SourceInterpreter {
    Sources() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue newParameterValue(boolean instance, int slot, Type type) {
      return instance && slot == 0
          ? new SourceValue(1)
          : new SourceValue(type.getSize(), new VarInsnNode(Opcodes.ALOAD, slot));
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction.getOpcode() == Opcodes.CHECKCAST
          ? value
          : super.unaryOperation(instruction, value);
    }
  }

  MethodUses(String owner, MethodNode method) throws AnalyzerException {
    Frame<SourceValue>[] frames = new Analyzer<>(new Sources()).analyze(owner, method);
    Set<String> closed = new HashSet<>();
    int line = 0;
    for (int i = 0; i < frames.length; i++) {
      AbstractInsnNode instruction = method.instructions.get(i);
      line = instruction instanceof LineNumberNode number ? number.line : line;
      int opcode = frames[i] == null ? Opcodes.NOP : instruction.getOpcode();
      int depth = opcode == Opcodes.NOP ? -1 : depthOfDereferenced(instruction);
      if ((opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) && !isAssertion(instruction)) {
        sources(frames[i], 0).forEach(source -> tests.merge(source, 1, Integer::sum));
      } else if (opcode == Opcodes.ARETURN) {
        returnsNull |=
            makers(frames[i], 0).stream().anyMatch(made -> made.getOpcode() == Opcodes.ACONST_NULL);
      } else if (depth >= 0) {
        for (String source : sources(frames[i], depth)) {
          dereferenced.computeIfAbsent(source, unused -> new TreeSet<>()).add(line);
          if (depth == 0
              && instruction instanceof MethodInsnNode call
              && call.name.equals("close")) {
            closed.add(source);
          }
        }
      }
    }
    // The compiler tests a resource before it closes it, which says nothing about a fault.
    dereferenced.keySet().removeAll(closed);
  }

  /** An assertion says that the value is never null, which is the opposite of a fix. */
  private static boolean isAssertion(AbstractInsnNode test) {
    AbstractInsnNode next = test.getNext();
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next instanceof TypeInsnNode made && made.desc.equals("java/lang/AssertionError");
  }

  private static int depthOfDereferenced(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      return opcode == Opcodes.INVOKESTATIC || call.name.equals("<init>")
          ? -1
          : Type.getArgumentCount(call.desc);
    } else if (opcode == Opcodes.GETFIELD
        || opcode == Opcodes.ARRAYLENGTH
        || opcode == Opcodes.MONITORENTER) {
      return 0;
    } else if (opcode == Opcodes.PUTFIELD
        || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)) {
      return 1;
    }
    return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE ? 2 : -1;
  }

  private static Set<AbstractInsnNode> makers(Frame<SourceValue> frame, int depth) {
    return frame.getStack(frame.getStackSize() - 1 - depth).insns;
  }

  private static List<String> sources(Frame<SourceValue> frame, int depth) {
    List<String> names = new ArrayList<>();
    for (AbstractInsnNode made : makers(frame, depth)) {
      if (made instanceof MethodInsnNode call) {
        names.add("call " + call.name);
      } else if (made instanceof FieldInsnNode field) {
        names.add("field " + field.name);
      } else if (made instanceof VarInsnNode parameter) {
        names.add("parameter " + parameter.var);
      }
    }
    return names;
  }
}
