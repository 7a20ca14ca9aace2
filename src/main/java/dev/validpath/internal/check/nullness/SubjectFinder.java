package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds the subject of a value. It is safe for use from several threads. */
public final class SubjectFinder {
  private final Map<Procedure, String> declarations = new ConcurrentHashMap<>();

  /** The subject of what a node assigns. */
  public @Nullable Subject assignedBy(Node node) {
    LocalUse target = node.statement().target();
    if (target == null || target.kind() != ValueKind.REFERENCE) {
      return null;
    }
    if (node.statement() instanceof Statement.Call call) {
      return resultOf(node, call);
    }
    Expression value = ((Statement.Assign) node.statement()).value();
    if (value instanceof Expression.ElementRead read) {
      Code.Source array = onlySource(node, read.array());
      return array == null
          ? null
          : new Subject(
              Subject.Kind.ELEMENT,
              array.value() instanceof Expression.FieldRead holder
                  ? holder.field()
                  : array.variable(),
              "");
    }
    return value instanceof Expression.FieldRead read
            && !read.field().is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)
        ? Subject.of(read.field())
        : null;
  }

  private @Nullable Subject resultOf(Node node, Statement.Call call) {
    Field got =
        node.site().targets().size() == 1
            ? node.site().targets().get(0).code().returnedField()
            : null;
    if (got != null) {
      return Subject.of(got);
    }
    Procedure resolved = call.resolved();

    if (resolved != null && resolved.owner().origin() == JavaClass.Origin.PLATFORM) {
      if (!node.site().effects().isModelledNullable()) {
        return null;
      }
      if (call.owner().packageName().startsWith("java.util")
          || call.owner().packageName().equals("java.lang.ref")
          || call.descriptor().endsWith(")Ljava/lang/Object;")) {
        // One map says nothing about another.
        Field holder = holderOf(node, call);
        return holder == null ? null : new Subject(Subject.Kind.LOOKUP, holder, "");
      }
    }
    return node.site().effects().givesObject()
        ? null
        : new Subject(
            Subject.Kind.RESULT,
            resolved == null
                ? call.owner().name() + "." + call.signature()
                : declarationOf(resolved),
            "");
  }

  /** The field that a call's receiver was read from. */
  static @Nullable Field holderOf(Node node, Statement.Call call) {
    Code.Source receiver =
        call.receiver() == null ? null : onlySource(node, requireNonNull(call.receiver()));
    if (receiver == null) {
      return null;
    }
    List<Procedure> getters = receiver.node().site().targets();
    return receiver.value() instanceof Expression.FieldRead read
        ? read.field()
        : getters.size() == 1 ? getters.get(0).code().returnedField() : null;
  }

  @Nullable Subject parameter(Procedure method, LocalVariable parameter) {
    boolean overridable =
        !method.isStatic()
            && !method.isConstructor()
            && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC);
    return overridable && parameter.parameter() > 0 && parameter.kind() == ValueKind.REFERENCE
        ? new Subject(Subject.Kind.PARAMETER, declarationOf(method), parameter.parameter())
        : null;
  }

  private String declarationOf(Procedure method) {
    return declarations.computeIfAbsent(
        method,
        unused ->
            method.declarations().stream()
                    .map(Procedure::owner)
                    .filter(
                        type ->
                            type == method.owner()
                                || (!method.isStatic()
                                    && type.origin() != JavaClass.Origin.PLATFORM))
                    .reduce((nearer, further) -> further)
                    .orElseThrow()
                    .name()
                + "."
                + method.signature());
  }

  private static Code.@Nullable Source onlySource(Node node, Operand operand) {
    List<Code.Source> sources = node.procedure().code().sourcesOf(node, operand);
    return sources.size() == 1 ? sources.get(0) : null;
  }
}
