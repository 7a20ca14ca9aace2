package dev.validpath.internal.core.summaries;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The arguments that callees cannot take as null. It is safe for use from several threads. */
public final class ParameterContracts {
  private static final int MAX_CALL_DEPTH = 8;
  private static final int MAX_DEPTH_OF_REJECTION = 3;
  private static final int MAX_STEPS_TO_REJECTION = 40;

  /** The depth is part of it, so that no answer depends on which was asked first. */
  private record Question(LocalVariable parameter, int depth) {}

  private final Map<Question, Boolean> nonNullOnReturn = new ConcurrentHashMap<>();
  private final Map<Question, Boolean> rejected = new ConcurrentHashMap<>();

  /** The variables that cannot be null once the statement has completed. */
  public List<LocalUse> survivors(Node node) {
    return survivors(node, local -> true, 0);
  }

  private List<LocalUse> survivors(Node node, Predicate<LocalUse> asked, int depth) {
    Operand base = node.statement().dereferenced();
    if (!(node.statement() instanceof Statement.Call call)) {
      return base instanceof LocalUse local && asked.test(local) ? List.of(local) : List.of();
    }
    List<LocalUse> found = new ArrayList<>(2);
    CallSite site = node.site();
    for (int position = 0; position < call.operands().size(); position++) {
      if (call.operands().get(position) instanceof LocalUse local
          && local.kind() == ValueKind.REFERENCE
          && asked.test(local)) {
        if (local == base
            || site.effects().requires(call, local)
            || allRequire(site.targets(), position, depth)) {
          found.add(local);
        }
      }
    }
    return found;
  }

  private boolean allRequire(List<Procedure> targets, int position, int depth) {
    for (Procedure target : targets) {
      if (!requires(target, position, depth)) {
        return false;
      }
    }
    return !targets.isEmpty();
  }

  /** Whether the procedure never returns if this parameter is null. */
  private boolean requires(Procedure procedure, int position, int depth) {
    LocalVariable parameter = procedure.code().parameters().get(position);
    if (!parameter.isStableParameter() || depth >= MAX_CALL_DEPTH) {
      return false;
    }
    Question question = new Question(parameter, depth);
    Boolean known = nonNullOnReturn.get(question);
    if (known == null) {
      known = !returnsWithNull(procedure.code(), parameter, depth);
      nonNullOnReturn.put(question, known);
    }
    return known;
  }

  private boolean returnsWithNull(Code code, LocalVariable parameter, int depth) {
    BitSet seen = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(code.start()));
    while (!pending.isEmpty() && !seen.get(code.exit().index())) {
      Node node = pending.pop();
      boolean reads = parameter.isReadBy(node);
      boolean fails =
          reads && !survivors(node, local -> local.variable() == parameter, depth + 1).isEmpty();
      for (Edge edge : node.edges()) {
        Node next = edge.target();
        boolean needsValue =
            reads
                && node.statement() instanceof Statement.Branch branch
                && branch.nullTested() != null
                && node.conditionTowards(next) == Comparison.NOT_EQUAL;
        if (!needsValue && (!fails || next.receivesException()) && !seen.get(next.index())) {
          seen.set(next.index());
          pending.push(next);
        }
      }
    }
    return seen.get(code.exit().index());
  }

  /**
   * Whether the callee's first business with this operand is to refuse a null. Unlike {@link
   * #survivors}, this is a guess.
   */
  public boolean refuses(Node call, int position) {
    return allReject(call, position, MAX_DEPTH_OF_REJECTION);
  }

  private boolean allReject(Node call, int position, int depthLeft) {
    // One of the program's maps may reject what the JDK's, the likelier receivers, take.
    if (call.site().opaque() && ((Statement.Call) call.statement()).owner().isExternal()) {
      return false;
    }
    for (Procedure target : call.site().targets()) {
      if (!rejects(target, target.code().parameters().get(position), depthLeft)) {
        return false;
      }
    }
    return !call.site().targets().isEmpty();
  }

  private boolean rejects(Procedure method, LocalVariable parameter, int depthLeft) {
    if (depthLeft == 0 || parameter.uses().isEmpty()) {
      return false;
    }
    Question question = new Question(parameter, depthLeft);
    Boolean known = rejected.get(question);
    if (known == null) {
      known = rejectsAtOnce(method, parameter, depthLeft);
      rejected.put(question, known);
    }
    return known;
  }

  /** Follows a null from the start, past the checks of other arguments, to where it is refused. */
  private boolean rejectsAtOnce(Procedure method, LocalVariable parameter, int depthLeft) {
    Node node = method.code().start();
    for (int steps = 0; steps < MAX_STEPS_TO_REJECTION && node.next().length > 0; steps++) {
      Statement statement = node.statement();
      if (statement instanceof Statement.Branch branch) {
        if (branch.nullTested() != null && parameter.isReadBy(node)) {

          return isNullPointer(
              thrownFrom(node.next()[branch.comparison() == Comparison.EQUAL ? 1 : 0]));
        }
        boolean firstThrows = thrownFrom(node.next()[0]) != null;
        if (!firstThrows && thrownFrom(node.next()[1]) == null) {
          return false;
        }
        node = node.next()[firstThrows ? 1 : 0];
        continue;
      }
      if (node.next().length > 1
          || !node.handlers().isEmpty()
          || parameter.definitions().contains(node)) {
        return false;
      }
      if (isVariable(statement.dereferenced(), parameter)) {
        // In the application the finding stands at the dereference. In a library it could not.
        return method.owner().origin() == JavaClass.Origin.LIBRARY;
      }
      if (statement instanceof Statement.Call call
          && parameter.isReadBy(node)
          && isRefusedBy(node, call, parameter, depthLeft)) {
        return true;
      }
      node = node.next()[0];
    }
    return false;
  }

  private boolean isRefusedBy(
      Node node, Statement.Call call, LocalVariable parameter, int depthLeft) {
    if (node.site().effects().checked().of(call).stream()
        .anyMatch(argument -> isVariable(argument, parameter))) {
      return true;
    }
    return IntStream.range(0, call.operands().size())
        .anyMatch(
            position ->
                isVariable(call.operands().get(position), parameter)
                    && allReject(node, position, depthLeft - 1));
  }

  private static boolean isVariable(@Nullable Operand operand, LocalVariable variable) {
    return operand instanceof LocalUse local && local.variable() == variable;
  }

  private static boolean isNullPointer(@Nullable JavaClass type) {
    return type != null && type.isSubtypeOf("java.lang.NullPointerException");
  }

  /** The class of the new exception that straight code from here throws, if it throws one. */
  private static @Nullable JavaClass thrownFrom(Node start) {
    Node node = start;
    for (int steps = 0; steps < MAX_STEPS_TO_REJECTION && node.next().length == 1; steps++) {
      node = node.next()[0];
    }
    return node.statement() instanceof Statement.Throw thrower && node.handlers().isEmpty()
        ? node.procedure().code().sourcesOf(node, thrower.exception()).stream()
            .map(source -> source.value() instanceof Expression.New created ? created.type() : null)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null)
        : null;
  }
}
