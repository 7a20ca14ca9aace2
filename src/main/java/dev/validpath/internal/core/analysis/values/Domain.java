package dev.validpath.internal.core.analysis.values;

import dev.validpath.internal.core.dataflow.Lattice;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operator;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Abstract values, each of which stands for a set of the JVM's. */
public interface Domain<Value> extends Lattice<Value> {
  /** The kinds of variable that it has values for. */
  Set<ValueKind> kinds();

  /** Whether fields of the type with this descriptor are worth tracking. */
  default boolean knowsType(String type) {
    return true;
  }

  /** Any value of the type with this descriptor. */
  Value any(String type);

  Value of(Constant constant);

  /** What an expression yields if it completes. Its operands are not bottom. */
  Value evaluate(Node node, Expression expression, List<Value> operands);

  /** What a call yields whose body is not followed. */
  default Value external(Node node, Statement.Call call, List<Value> operands) {
    return any(Descriptors.result(call.descriptor()));
  }

  /**
   * The variables whose object such a call changes, where a value stands for an object's contents.
   */
  default Set<LocalVariable> changedBy(Node node) {
    return Set.of();
  }

  /** Their value once the call has returned. */
  default Value changed(Node node, Statement.Call call, List<Value> operands) {
    return any(Descriptors.OBJECT);
  }

  /** The one constant that a value stands for, if this is a domain of constants. */
  default @Nullable Constant constantOf(Value value) {
    return null;
  }

  /** The part of the left value for which the test can hold against some of the right. */
  Value assume(Comparison test, ValueKind kind, Value left, Value right);

  /**
   * The part of a value for which {@code value operator constant} can pass the test against a
   * number, as in {@code x % 2 == 0}.
   */
  default Value assumeOfResult(
      Value value, Operator operator, Constant constant, Comparison test, long number) {
    return value;
  }

  String show(Value value);

  /** Whether it has chains so long that joins must be widened. */
  default boolean widens() {
    return false;
  }

  /** How many values it has, if they are few; otherwise 0. */
  default int size() {
    return 0;
  }

  /**
   * How many values lie at or below this one, if the program leaves only finitely many; otherwise
   * 0. It is asked once the program has been analysed.
   */
  default double sizeBelow(Value value) {
    return size();
  }

  static String typeOf(ValueKind kind) {
    return kind == ValueKind.INT ? "I" : kind == ValueKind.LONG ? "J" : Descriptors.OBJECT;
  }
}
