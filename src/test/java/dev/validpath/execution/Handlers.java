package dev.validpath.execution;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes a class tell {@code Probe.caught} of each exception that one of its handlers receives. */
final class Handlers {
  private Handlers() {}

  static byte[] reporting(byte[] original) {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, 0);
    for (MethodNode method : type.methods) {
      method.maxStack++;
      method.tryCatchBlocks.stream()
          .map(block -> block.handler)
          .distinct()
          .forEach(
              start -> {
                AbstractInsnNode first = start;
                while (first.getOpcode() < 0) {
                  first = first.getNext();
                }
                method.instructions.insertBefore(first, new InsnNode(Opcodes.DUP));
                method.instructions.insertBefore(
                    first,
                    new MethodInsnNode(
                        Opcodes.INVOKESTATIC, "Probe", "caught", "(Ljava/lang/Throwable;)V"));
              });
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
