package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A call that looks up members by reflection.
 *
 * @param classes where it looks; null if that is no constant
 * @param names what it looks for; null for every name
 * @param arity the number of parameters that it asks for, or -1
 */
record Lookup(
    Node node,
    Kind kind,
    @Nullable Set<JavaClass> classes,
    @Nullable Set<String> names,
    int arity,
    boolean publicOnly) {
  enum Kind {
    METHOD,
    CONSTRUCTOR,
    /** A {@code Field}, which writes only if the program also calls a setter of that class. */
    FIELD,
    /** A handle or an updater that can write. */
    WRITER,
    /** It only runs the class's initializer. */
    CLASS,
    /** It makes an object without a constructor. */
    ALLOCATION,
    /** It makes an object of each subtype. */
    SERVICE
  }

  private static final String CLASS = "Ljava/lang/Class;";
  private static final Map<String, Kind> KINDS = kinds();

  private static Map<String, Kind> kinds() {
    Map<String, Kind> kinds = new HashMap<>();
    BiConsumer<Kind, String> onClass = adder(kinds, "java.lang.Class");
    onClass.accept(
        Kind.METHOD,
        "getMethod getMethods getDeclaredMethod getDeclaredMethods getRecordComponents");
    onClass.accept(
        Kind.CONSTRUCTOR,
        "getConstructor getConstructors getDeclaredConstructor getDeclaredConstructors newInstance");
    onClass.accept(Kind.FIELD, "getField getFields getDeclaredField getDeclaredFields");
    BiConsumer<Kind, String> onLookup = adder(kinds, "java.lang.invoke.MethodHandles$Lookup");
    onLookup.accept(Kind.METHOD, "findVirtual findStatic findSpecial bind");
    onLookup.accept(Kind.CONSTRUCTOR, "findConstructor");
    onLookup.accept(Kind.WRITER, "findSetter findStaticSetter findVarHandle findStaticVarHandle");
    onLookup.accept(Kind.CLASS, "findStaticGetter ensureInitialized");
    for (String type : List.of("Integer", "Long", "Reference")) {
      kinds.put(
          "java.util.concurrent.atomic.Atomic" + type + "FieldUpdater.newUpdater", Kind.WRITER);
    }
    kinds.put("jdk.internal.misc.Unsafe.objectFieldOffset", Kind.WRITER);
    kinds.put("sun.misc.Unsafe.allocateInstance", Kind.ALLOCATION);
    kinds.put("java.beans.Introspector.getBeanInfo", Kind.METHOD);
    kinds.put("java.beans.PropertyDescriptor.<init>", Kind.METHOD);
    adder(kinds, "java.util.ServiceLoader").accept(Kind.SERVICE, "load loadInstalled");
    return Map.copyOf(kinds);
  }

  private static BiConsumer<Kind, String> adder(Map<String, Kind> kinds, String owner) {
    return (kind, methods) ->
        Stream.of(methods.split(" ")).forEach(method -> kinds.put(owner + "." + method, kind));
  }

  /** Reads a call of the JDK as a lookup, if it is one. */
  static @Nullable Lookup at(Node node, Statement.Call call, ReflectiveNames tracer) {
    boolean onClass = call.owner().name().equals("java.lang.Class");
    Kind kind =
        onClass || call.descriptor().contains(CLASS) || call.name().equals("bind")
            ? KINDS.get(call.owner().name() + "." + call.name())
            : null;
    if (kind == null) {
      return null;
    }
    List<String> types = Descriptors.parameters(call.descriptor());
    Operand where = onClass ? call.receiver() : argument(call, types.indexOf(CLASS));
    // A bean's property has another name than its methods.
    Operand name =
        call.isConstructor() ? null : argument(call, types.indexOf("Ljava/lang/String;"));
    Operand parameters = argument(call, types.indexOf("[" + CLASS));
    return new Lookup(
        node,
        kind,
        where == null ? null : tracer.classes(node, where),
        name == null ? null : tracer.strings(node, name),
        call.name().equals("newInstance")
            ? 0
            : parameters == null ? -1 : lengthOf(node, parameters),
        onClass && !call.name().contains("Declared") && !call.name().equals("newInstance"));
  }

  private static @Nullable Operand argument(Statement.Call call, int position) {
    return position < 0 ? null : call.arguments().get(position);
  }

  private static int lengthOf(Node node, Operand array) {
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, array);
    return sources.size() == 1
            && sources.get(0).value() instanceof Expression.NewArray made
            && made.operands().get(0) instanceof Constant length
        ? (int) length.number()
        : -1;
  }

  boolean finds(Member member) {
    return (names == null || names.contains(member.name()))
        && (!publicOnly || member.is(Opcodes.ACC_PUBLIC))
        && (arity < 0
            || !(member instanceof Procedure)
            || Descriptors.parameters(member.descriptor()).size() == arity);
  }

  /** Equal for lookups that find the same members and assume nothing, wherever they stand. */
  Object question() {
    boolean assumes =
        kind == Kind.FIELD
            || kind == Kind.WRITER
            || (classes == null
                && names == null
                && (kind == Kind.METHOD || (kind == Kind.CONSTRUCTOR && !publicOnly)));
    return assumes ? node : Arrays.asList(kind, classes, names, arity, publicOnly);
  }
}
