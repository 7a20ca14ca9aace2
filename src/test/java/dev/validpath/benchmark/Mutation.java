package dev.validpath.benchmark;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The ways to change one method, most of them such as bring a null about or take a guard away. */
enum Mutation {
  DROP_NULL_TEST,
  NEGATE_TEST,
  RETURN_NULL,
  PASS_NULL,
  STORE_NULL,
  DROP_WRITE,
  DROP_CALL,
  ADD_NULL_TEST,
  ADD_DEREFERENCE,
  CHANGE_CONSTANT;

  /** Changes the code at an instruction, and says whether it was one that this applies to. */
  boolean apply(InsnList code, AbstractInsnNode at) {
    List<AbstractInsnNode> replacement = replacementOf(at);
    if (replacement == null) {
      return false;
    }
    replacement.forEach(each -> code.insertBefore(at, each));
    code.remove(at);
    return true;
  }

  private @Nullable List<AbstractInsnNode> replacementOf(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    return switch (this) {
      case DROP_NULL_TEST ->
          opcode == Opcodes.IFNULL
              ? List.of(plain(Opcodes.POP))
              : opcode == Opcodes.IFNONNULL
                  ? List.of(
                      plain(Opcodes.POP), new JumpInsnNode(Opcodes.GOTO, ((JumpInsnNode) at).label))
                  : null;
      case NEGATE_TEST ->
          at instanceof JumpInsnNode jump && opcode != Opcodes.GOTO && opcode != Opcodes.JSR
              ? List.of(
                  new JumpInsnNode(
                      opcode >= Opcodes.IFNULL ? opcode ^ 1 : ((opcode + 1) ^ 1) - 1, jump.label))
              : null;
      case RETURN_NULL -> opcode == Opcodes.ARETURN ? withNull(at) : null;
      case PASS_NULL ->
          at instanceof MethodInsnNode call && call.desc.contains(";)") ? withNull(at) : null;
      case STORE_NULL -> writesReference(at) ? withNull(at) : null;
      case DROP_WRITE ->
          writesReference(at)
              ? List.of(plain(opcode == Opcodes.PUTFIELD ? Opcodes.POP2 : Opcodes.POP))
              : null;
      case DROP_CALL ->
          at instanceof MethodInsnNode call
                  && call.desc.endsWith("V")
                  && !call.name.equals("<init>")
              ? popping(call)
              : null;
      case ADD_NULL_TEST -> {
        LabelNode next = new LabelNode();
        yield givesReference(at)
            ? List.of(
                at.clone(Map.of()),
                plain(Opcodes.DUP),
                new JumpInsnNode(Opcodes.IFNONNULL, next),
                new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/Thread", "onSpinWait", "()V"),
                next)
            : null;
      }
      case ADD_DEREFERENCE ->
          givesReference(at)
                  || (at instanceof VarInsnNode load && opcode == Opcodes.ALOAD && load.var > 0)
              ? List.of(
                  at.clone(Map.of()),
                  plain(Opcodes.DUP),
                  new MethodInsnNode(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I"),
                  plain(Opcodes.POP))
              : null;
      case CHANGE_CONSTANT ->
          opcode == Opcodes.ICONST_0 || opcode == Opcodes.ICONST_1
              ? List.of(plain(Opcodes.ICONST_0 + Opcodes.ICONST_1 - opcode))
              : at instanceof LdcInsnNode load && load.cst instanceof String text
                  ? List.of(new LdcInsnNode(text + "!"))
                  : null;
    };
  }

  private static List<AbstractInsnNode> popping(MethodInsnNode call) {
    return Stream.concat(
            Lists.reverse(List.of(Type.getArgumentTypes(call.desc))).stream()
                .map(type -> type.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP),
            Stream.of(call.getOpcode() == Opcodes.INVOKESTATIC ? Opcodes.NOP : Opcodes.POP))
        .map(Mutation::plain)
        .toList();
  }

  private static AbstractInsnNode plain(int opcode) {
    return new InsnNode(opcode);
  }

  private static List<AbstractInsnNode> withNull(AbstractInsnNode at) {
    return List.of(plain(Opcodes.POP), plain(Opcodes.ACONST_NULL), at.clone(Map.of()));
  }

  private static boolean writesReference(AbstractInsnNode at) {
    return (at.getOpcode() == Opcodes.PUTFIELD || at.getOpcode() == Opcodes.PUTSTATIC)
        && ((FieldInsnNode) at).desc.endsWith(";");
  }

  private static boolean givesReference(AbstractInsnNode at) {
    return at instanceof MethodInsnNode call
        ? call.desc.endsWith(";")
        : at.getOpcode() == Opcodes.GETFIELD && ((FieldInsnNode) at).desc.endsWith(";");
  }
}
