package dev.validpath.internal.load.change;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.bytecode.BytecodeClasses;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the application's methods that name a member, without translating any. It reads constant
 * pools, and then the code of the classes that they point to.
 */
final class Mentions {
  /**
   * The tags of references to fields, methods and interfaces' methods lie between these (JVMS 4.4).
   */
  private static final int FIELD_REFERENCE = 9;

  private static final int INTERFACE_METHOD_REFERENCE = 11;

  /** An entry of a class's constant pool, by the offset of its content. */
  private record Reference(JavaClass user, ClassReader reader, int offset) {}

  /** What a method does with a member. Each that tests it also reads it. */
  enum Use {
    /** It reads the field, or calls the method. */
    READS,
    /** It compares what that gives with null. */
    TESTS,
    WRITES
  }

  private record Mention(String owner, String name, String descriptor, Use use) {
    Mention as(Use other) {
      return new Mention(owner, name, descriptor, other);
    }
  }

  private final BytecodeClasses classes;
  private final char[] buffer;
  private final Supplier<ListMultimap<String, Reference>> byName =
      Suppliers.memoize(this::readConstantPools);
  private final Map<JavaClass, SetMultimap<Mention, Procedure>> inCode = new HashMap<>();

  private final Multiset<Procedure> sizes = HashMultiset.create();

  Mentions(BytecodeClasses classes) {
    this.classes = classes;
    buffer = new char[Character.MAX_VALUE];
  }

  /** The methods that name something like the member through a class which passes the test. */
  Set<Procedure> of(Member member, Use use, Predicate<JavaClass> through) {
    Set<Procedure> users = new LinkedHashSet<>();
    for (Reference reference : byName.get().get(member.name())) {
      ClassReader reader = reference.reader();
      String owner = reader.readClass(reference.offset(), buffer);
      if (nameOrType(reader, reference.offset(), 2).equals(member.descriptor())
          && through.test(classes.hierarchy().get(owner.replace('/', '.')))) {
        users.addAll(
            inCode
                .computeIfAbsent(reference.user(), this::readCode)
                .get(new Mention(owner, member.name(), member.descriptor(), use)));
      }
    }
    return users;
  }

  /** How many members a method names, once it has been found as a user. */
  int sizeOf(Procedure user) {
    return sizes.count(user);
  }

  private String nameOrType(ClassReader reader, int reference, int part) {
    return reader.readUTF8(reader.getItem(reader.readUnsignedShort(reference + 2)) + part, buffer);
  }

  private ListMultimap<String, Reference> readConstantPools() {
    ListMultimap<String, Reference> all = ArrayListMultimap.create();
    for (JavaClass type : classes.applicationClasses()) {
      ClassReader reader = classes.fileOf(type).reader();
      for (int item = 1; item < reader.getItemCount(); item++) {
        // The second slot of a long or a double has no offset.
        int offset = reader.getItem(item);
        int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
        if (tag >= FIELD_REFERENCE && tag <= INTERFACE_METHOD_REFERENCE) {
          all.put(nameOrType(reader, offset, 0), new Reference(type, reader, offset));
        }
      }
    }
    return all;
  }

  private SetMultimap<Mention, Procedure> readCode(JavaClass type) {
    SetMultimap<Mention, Procedure> users = LinkedHashMultimap.create();
    classes
        .fileOf(type)
        .reader()
        .accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String name,
                  String descriptor,
                  @Nullable String signature,
                  String @Nullable [] exceptions) {
                return new Scanner(requireNonNull(type.declaredMethod(name + descriptor)), users);
              }
            },
            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return users;
  }

  /**
   * Notes one method's mentions. It follows a value only through a cast and a variable, as
   * compilers write a test.
   */
  private final class Scanner extends MethodVisitor {
    private final Procedure user;
    private final SetMultimap<Mention, Procedure> users;
    private final SetMultimap<Integer, Mention> inSlots = LinkedHashMultimap.create();
    private Set<Mention> onTop = Set.of();

    Scanner(Procedure user, SetMultimap<Mention, Procedure> users) {
      super(Opcodes.ASM9);
      this.user = user;
      this.users = users;
    }

    private void note(Mention mention) {
      sizes.add(user);
      users.put(mention, user);
      onTop = Set.of(mention);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      note(
          new Mention(
              owner,
              name,
              descriptor,
              opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC ? Use.WRITES : Use.READS));
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      note(new Mention(owner, name, descriptor, Use.READS));
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      for (Object argument : arguments) {
        if (argument instanceof Handle handle) {
          note(new Mention(handle.getOwner(), handle.getName(), handle.getDesc(), Use.READS));
        }
      }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
      if (opcode == Opcodes.ASTORE) {
        inSlots.putAll(slot, List.copyOf(onTop));
      } else {
        onTop = inSlots.get(slot);
      }
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
        onTop.forEach(mention -> users.put(mention.as(Use.TESTS), user));
      }
    }
  }
}
