package dev.validpath.internal.load.callgraph;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.load.options.ClassSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Traces the class or the name that a reflective call is given. Null means that it is no constant.
 */
record ReflectiveNames(ClassSource source) {
  private static final int MAX_DEPTH = 4;

  @Nullable Set<String> strings(Node node, Operand operand) {
    return strings(node, operand, MAX_DEPTH);
  }

  private @Nullable Set<String> strings(Node node, Operand operand, int depth) {
    return trace(
        node,
        operand,
        depth,
        (at, value) -> {
          if (value instanceof Constant constant) {
            return constant.isString() ? Set.of(requireNonNull(constant.text())) : null;
          }
          Set<JavaClass> named =
              at.statement() instanceof Statement.Call call && isOnClass(call, "getName")
                  ? classes(at, call.operands().get(0), depth - 1)
                  : null;
          return named == null
              ? null
              : named.stream()
                  .map(JavaClass::name)
                  .collect(Collectors.toCollection(LinkedHashSet::new));
        });
  }

  @Nullable Set<JavaClass> classes(Node node, Operand operand) {
    return classes(node, operand, MAX_DEPTH);
  }

  private @Nullable Set<JavaClass> classes(Node node, Operand operand, int depth) {
    return trace(
        node,
        operand,
        depth,
        (at, value) -> {
          if (value instanceof Constant constant) {
            JavaClass type = literal(constant);
            return type != null ? Set.of(type) : null;
          }
          if (!(at.statement() instanceof Statement.Call call)) {
            return null;
          }
          if (isOnClass(call, "asSubclass")) {
            return classes(at, call.operands().get(0), depth - 1);
          } else if (isGetClass(call)) {
            return subtypes(at, call.operands().get(0));
          }
          return loadsByName(call) ? loaded(at, call, depth - 1) : null;
        });
  }

  /** The class that a literal names, looking through arrays. */
  @Nullable JavaClass literal(Constant constant) {
    String text = constant.sort() == Constant.Sort.CLASS ? constant.text() : null;
    // Older Jimple has the internal name in place of a descriptor.
    return text == null
        ? null
        : text.endsWith(";") || text.startsWith("[")
            ? source.hierarchy().ofType(text)
            : source.hierarchy().get(text.replace('/', '.'));
  }

  static boolean isGetClass(Statement.Call call) {
    return call.receiver() != null && call.signature().equals("getClass()Ljava/lang/Class;");
  }

  static boolean loadsByName(Statement.Call call) {
    return (isOnClass(call, "forName")
            || call.name().equals("loadClass")
            || call.name().equals("findClass"))
        && call.descriptor().endsWith(")Ljava/lang/Class;")
        && Descriptors.parameters(call.descriptor()).contains("Ljava/lang/String;");
  }

  /** The classes that a call which {@link #loadsByName} may give. */
  @Nullable Set<JavaClass> loaded(Node node, Statement.Call call) {
    return loaded(node, call, MAX_DEPTH);
  }

  private @Nullable Set<JavaClass> loaded(Node node, Statement.Call call, int depth) {
    Set<String> names =
        strings(
            node,
            call.arguments()
                .get(Descriptors.parameters(call.descriptor()).indexOf("Ljava/lang/String;")),
            depth);
    return names == null
        ? null
        : names.stream()
            .map(source.hierarchy()::get)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean isOnClass(Statement.Call call, String name) {
    return call.name().equals(name) && call.owner().name().equals("java.lang.Class");
  }

  /** The classes that an object may have, if it is declared as one of the application's. */
  private @Nullable Set<JavaClass> subtypes(Node node, Operand object) {
    JavaClass declared = source.hierarchy().ofType(DeclaredTypes.of(node, object));
    return declared == null || declared.origin() != JavaClass.Origin.APPLICATION
        ? null
        : source.applicationClasses().stream()
            .filter(type -> type.isSubtypeOf(declared))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private interface Reader<Value> {
    /** What a definition gives, which is a call if it has no expression. */
    @Nullable Set<Value> read(Node definition, @Nullable Expression value);
  }

  /** Follows copies and final static fields back to what the reader understands. */
  private <Value> @Nullable Set<Value> trace(
      Node node, Operand operand, int depth, Reader<Value> reader) {
    if (operand instanceof Constant constant) {
      return constant.isNull() ? Set.of() : reader.read(node, constant);
    } else if (depth <= 0) {
      return null;
    }
    List<@Nullable Set<Value>> parts = new ArrayList<>();
    for (Code.Source origin : node.procedure().code().sourcesOf(node, operand)) {
      if (origin.value() instanceof Expression.FieldRead read
          && read.base() == null
          && read.field().isFinal()) {
        List<Node> writes = writesOf(read.field());
        if (writes.isEmpty()) {
          return null;
        }
        writes.forEach(
            write ->
                parts.add(trace(write, write.statement().operands().get(0), depth - 1, reader)));
      } else {
        parts.add(
            origin.value() instanceof Constant constant
                ? trace(node, constant, depth, reader)
                : reader.read(origin.node(), origin.value()));
      }
    }
    Set<Value> all = new LinkedHashSet<>();
    for (Set<Value> part : parts) {
      if (part == null) {
        return null;
      }
      all.addAll(part);
    }
    return all;
  }

  private List<Node> writesOf(Field field) {
    source.translate(field.owner());
    Procedure initializer = field.owner().initializer();
    return initializer == null || !initializer.hasCode()
        ? List.of()
        : initializer.code().nodes().stream()
            .filter(
                node ->
                    node.statement() instanceof Statement.FieldWrite write
                        && write.field() == field)
            .toList();
  }
}
