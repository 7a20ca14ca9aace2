package dev.validpath.internal.load.bytecode;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Makes every reference in a member's descriptor an array of bytes. SootUp looks each class name up
 * in a locked cache, and only needs the shape: a check reads the names from the original
 * instruction.
 */
final class Erasure {
  private Erasure() {}

  static void apply(InsnList code) {
    for (AbstractInsnNode at = code.getFirst(); at != null; at = at.getNext()) {
      if (at instanceof MethodInsnNode call) {
        call.desc = erased(call.desc);
        call.owner = "C";
      } else if (at instanceof FieldInsnNode access) {
        access.desc = erased(access.desc);
        access.owner = "C";
      }
    }
  }

  static String erased(String descriptor) {
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < descriptor.length(); i++) {
      if (descriptor.charAt(i) == 'L') {
        shape.append("[B");
        i = descriptor.indexOf(';', i);
        if (i < 0) {
          return descriptor;
        }
      } else {
        shape.append(descriptor.charAt(i));
      }
    }
    return shape.toString();
  }
}
