package dev.validpath.internal.core.program;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which exceptions the JVM itself raises for a statement, and which handlers receive them. */
final class Exceptions {
  /**
   * What is thrown.
   *
   * @param exact whether it is this very class rather than any subclass
   */
  record Thrown(JavaClass type, boolean exact) {
    // By hand: a record's own is slow until the optimizing compiler has run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Thrown that && type == that.type && exact == that.exact;
    }

    @Override
    public int hashCode() {
      return type.hashCode();
    }
  }

  private final Thrown anything;
  private final Thrown nullPointer;
  private final Thrown badIndex;
  private final Thrown badStore;
  private final Thrown badCast;
  private final Thrown badSize;
  private final Thrown arithmetic;
  private final Thrown linkage;
  private final JavaClass error;

  Exceptions(Hierarchy hierarchy) {
    Function<String, Thrown> exactly = name -> new Thrown(hierarchy.get("java.lang." + name), true);
    anything = new Thrown(hierarchy.get("java.lang.Throwable"), false);
    nullPointer = exactly.apply("NullPointerException");
    badIndex = exactly.apply("ArrayIndexOutOfBoundsException");
    badStore = exactly.apply("ArrayStoreException");
    badCast = exactly.apply("ClassCastException");
    badSize = exactly.apply("NegativeArraySizeException");
    arithmetic = exactly.apply("ArithmeticException");
    error = hierarchy.get("java.lang.Error");
    linkage = new Thrown(error, false);
  }

  Thrown anything() {
    return anything;
  }

  /** What a class's failed initializer turns into for the code that triggered it. */
  Thrown failedInitializer() {
    return linkage;
  }

  /**
   * What the node throws by itself, leaving aside the callees whose bodies are followed.
   *
   * @param afterError whether only an error of the JVM leads to it, so that is all it can rethrow
   */
  List<Thrown> raisedBy(Node node, boolean afterError) {
    Statement statement = node.statement();
    if (!statement.mayThrow()) {
      return List.of();
    }
    if (node.site().opaque() && !node.site().effects().has(Effect.NEVER_THROWS)) {
      return List.of(anything);
    }
    Code code = node.procedure().code();
    List<Thrown> raised = new ArrayList<>(2);
    Operand base = statement.dereferenced();
    if (base != null && !code.isThis(node, base) && !code.isFresh(node, base)) {
      raised.add(nullPointer);
    }
    if (statement instanceof Statement.Throw thrower) {
      for (Code.Source source : code.sourcesOf(node, thrower.exception())) {
        raised.add(
            source.value() instanceof Expression.New created
                ? new Thrown(created.type(), true)
                : afterError && source.value() instanceof Expression.Caught ? linkage : anything);
      }
    } else if (statement instanceof Statement.ElementWrite write) {
      raised.add(badIndex);
      if (write.value().kind() == ValueKind.REFERENCE) {
        raised.add(badStore);
      }
    } else if (statement instanceof Statement.Assign assign) {
      Thrown failure = failureOf(assign.value());
      if (failure != null) {
        raised.add(failure);
      }
    }
    return raised;
  }

  private @Nullable Thrown failureOf(Expression value) {
    if (value instanceof Expression.Binary division) {
      boolean safe =
          division.kind() == ValueKind.FLOAT
              || division.kind() == ValueKind.DOUBLE
              || (division.right() instanceof Constant divisor && divisor.number() != 0);
      return safe ? null : arithmetic;
    }
    if (value instanceof Expression.NewArray) {
      return value.operands().stream()
              .allMatch(size -> size instanceof Constant known && known.number() >= 0)
          ? null
          : badSize;
    }
    if (value instanceof Expression.Cast) {
      return value.kind() == ValueKind.REFERENCE ? badCast : null;
    }
    return value instanceof Expression.ElementRead ? badIndex : null;
  }

  /**
   * Visits the handlers that may receive an exception from the node, in first-match order.
   *
   * @return whether it may also leave the procedure
   */
  boolean route(Node node, Thrown thrown, Consumer<Node> handlerStarts) {
    List<Node.Handler> handlers = node.handlers();
    boolean escapes = true;
    for (int i = 0; i < handlers.size() && (escapes || !handlers.get(i).ordered()); i++) {
      JavaClass caught = requireNonNullElse(handlers.get(i).type(), anything.type());
      boolean certain = caught == anything.type() || thrown.type().isSubtypeOf(caught);
      boolean possible =
          thrown.type().mayBeSubtypeOf(caught)
              || (!thrown.exact() && caught.mayBeSubtypeOf(thrown.type()));
      if (certain || (possible && !isShadowed(caught, handlers.subList(0, i)))) {
        handlerStarts.accept(handlers.get(i).start());
      }
      escapes &= !certain;
    }
    return escapes;
  }

  private static boolean isShadowed(JavaClass caught, List<Node.Handler> earlier) {
    return earlier.stream()
        .filter(Node.Handler::ordered)
        .map(Node.Handler::type)
        .anyMatch(type -> type != null && caught.isSubtypeOf(type));
  }

  /**
   * Visits the handlers that may receive an error of the JVM, such as a stack overflow. Any call or
   * allocation can raise one, so callers have their own edges for it, and it never counts as
   * escaping.
   */
  void routeErrors(Node node, Consumer<Node> handlerStarts) {

    // An initializer that was moved to the JVM's start meets its errors where it is triggered.
    if (node.statement().mayMeetError() && !node.procedure().isJvmStart()) {
      for (Node.Handler handler : node.handlers()) {
        JavaClass caught = handler.type();
        if (caught == null
            || caught == anything.type()
            || (caught.isExternal()
                && caught.isSubtypeOf(error)
                && !caught.name().endsWith("AssertionError"))) {
          handlerStarts.accept(handler.start());
        }
      }
    }
  }
}
