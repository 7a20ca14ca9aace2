package dev.validpath.execution;

import java.util.ArrayList;
import java.util.List;

/** What the code at one point of a generated program may name, call and jump to. */
final class Scope {
  /** Code calls only what is on a lower level, which is why every program ends. */
  enum Level {
    LEAF,
    VIRTUAL,
    CALLBACK,
    LOWER,
    UPPER,
    TOP
  }

  enum Access {
    ASSIGNABLE,
    /** Never assigned again, so a lambda may capture it. */
    FIXED,
    /** Assigned by its loop alone. */
    COUNTER
  }

  record Variable(String type, String name, Access access) {}

  static final int HOLDERS = 3;

  final Level level;
  final List<Variable> variables = new ArrayList<>();

  /** The statements that leave the current block, such as {@code break loop3;}. */
  final List<String> jumps = new ArrayList<>();

  /** The type to return, {@code void}, or empty where there can be no return. */
  String result;

  /** The first of the classes with initializers that may be named. */
  int firstHolder;

  /** Whether operands may be waiting on the stack, as in the arm of a switch expression. */
  boolean withinExpression;

  Scope(Level level, String result) {
    this.level = level;
    this.result = result;
  }

  boolean mayCall(Level callee) {
    return callee.compareTo(level) < 0;
  }

  Scope declare(String type, String name, Access access) {
    variables.add(new Variable(type, name, access));
    return this;
  }

  List<String> readable(String type) {
    return variables.stream().filter(each -> each.type.equals(type)).map(Variable::name).toList();
  }

  List<String> assignable(String type) {
    return variables.stream()
        .filter(each -> each.type.equals(type) && each.access == Access.ASSIGNABLE)
        .map(Variable::name)
        .toList();
  }

  Scope block() {
    Scope inner = insideExpression();
    inner.result = result;
    inner.withinExpression = withinExpression;
    inner.jumps.addAll(jumps);
    return inner;
  }

  Scope insideExpression() {
    Scope inner = new Scope(level, "");
    inner.firstHolder = firstHolder;
    inner.withinExpression = true;
    inner.variables.addAll(variables);
    return inner;
  }

  Scope lambda(String returned) {
    Scope inner = new Scope(Level.CALLBACK, returned);
    variables.stream().filter(each -> each.access == Access.FIXED).forEach(inner.variables::add);
    return inner;
  }
}
