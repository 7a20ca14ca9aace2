package dev.validpath.internal.load.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Takes JaCoCo's probes out of a method, so that instrumented code is checked as it was written.
 */
final class CoverageProbes {
  private CoverageProbes() {}

  static void remove(MethodNode method) {
    AbstractInsnNode load = real(method.instructions.getFirst());
    if (load == null || !loadsProbes(load)) {
      return;
    }
    List<AbstractInsnNode> added = new ArrayList<>();
    AbstractInsnNode last = load;
    for (;
        last != null && last.getOpcode() != Opcodes.ASTORE && added.size() < 4;
        last = real(last.getNext())) {
      added.add(last);
    }
    if (!(last instanceof VarInsnNode store)) {
      return;
    }
    added.add(store);
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof VarInsnNode probes
          && probes.getOpcode() == Opcodes.ALOAD
          && probes.var == store.var) {
        // probes[id] = true
        List<AbstractInsnNode> probe =
            Stream.iterate(instruction, Objects::nonNull, AbstractInsnNode::getNext)
                .limit(4)
                .toList();
        if (probe.size() < 4 || probe.get(3).getOpcode() != Opcodes.BASTORE) {
          return;
        }
        added.addAll(probe);
      }
    }
    added.forEach(method.instructions::remove);
  }

  private static boolean loadsProbes(AbstractInsnNode instruction) {
    return (instruction instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
        || (instruction instanceof LdcInsnNode load
            && load.cst instanceof ConstantDynamic constant
            && constant.getName().equals("$jacocoData"));
  }

  private static @Nullable AbstractInsnNode real(@Nullable AbstractInsnNode from) {
    AbstractInsnNode at = from;
    while (at != null && at.getOpcode() < 0) {
      at = at.getNext();
    }
    return at;
  }
}
