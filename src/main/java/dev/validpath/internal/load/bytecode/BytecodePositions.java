package dev.validpath.internal.load.bytecode;

import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.sootup.BodyNotes;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import sootup.core.graph.ControlFlowGraph;
import sootup.core.jimple.common.Value;
import sootup.core.jimple.common.ref.JCaughtExceptionRef;
import sootup.core.jimple.common.stmt.JIdentityStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.Body;

/**
 * Ties each Jimple statement to the instruction that it came from. The repaired code carries a
 * serial number in place of each line number, and SootUp hands that on to the statement. So lines,
 * names in scope and handlers all come from the class file, and not from SootUp's guesses.
 */
final class BytecodePositions implements BodyNotes {
  private static final ValueKind[] KIND_BY_ARRAY_LOAD = {
    ValueKind.INT,
    ValueKind.LONG,
    ValueKind.FLOAT,
    ValueKind.DOUBLE,
    ValueKind.REFERENCE,
    ValueKind.INT,
    ValueKind.INT,
    ValueKind.INT
  };

  /**
   * Where a statement stands among the original instructions.
   *
   * @param own whether it does the work of the instruction there, and is not a copy added for it
   * @param store the position of the instruction that stores its result in a variable, or -1
   */
  private record Mark(int position, boolean own, int store) {}

  private final MethodNode method;
  private final InsnList instructions;
  private final int[] lines;
  private final LabelNode unusedLabel = new LabelNode();
  private final List<Mark> marks = new ArrayList<>();
  private final Int2IntOpenHashMap handlerByMark = new Int2IntOpenHashMap();
  private final Int2ObjectOpenHashMap<Stmt> handlerAt = new Int2ObjectOpenHashMap<>();
  private final IdentityHashMap<Stmt, Mark> handlerMarks = new IdentityHashMap<>(2);

  BytecodePositions(MethodNode method) {
    this.method = method;
    instructions = method.instructions;
    lines = new int[instructions.size()];
    int line = -1;
    for (int position = 0; position < lines.length; position++) {
      if (instructions.get(position) instanceof LineNumberNode number && number.line > 0) {
        line = number.line;
      }
      lines[position] = line;
    }
    // A label has the line of the instruction that it stands before.
    for (int position = lines.length - 2; position >= 0; position--) {
      if (instructions.get(position).getOpcode() < 0) {
        lines[position] = lines[position + 1];
      }
    }
  }

  LineNumberNode statement(int position, int store) {
    return add(new Mark(position, true, store));
  }

  LineNumberNode copy(int position) {
    return add(new Mark(position, false, -1));
  }

  LineNumberNode handler(int position) {
    LineNumberNode mark = copy(position);
    handlerByMark.put(mark.line, position);
    return mark;
  }

  private LineNumberNode add(Mark mark) {
    marks.add(mark);
    return new LineNumberNode(marks.size(), unusedLabel);
  }

  /** Finds the handlers. SootUp gives their first statements no line, so the second's counts. */
  void locateHandlers(Body body) {
    if (handlerByMark.isEmpty()) {
      return;
    }
    ControlFlowGraph<?> graph = body.getControlFlowGraph();
    for (Stmt statement : graph.getNodes()) {
      if (statement instanceof JIdentityStmt identity
          && identity.getRightOp() instanceof JCaughtExceptionRef) {
        int serial = serial(graph.successors(statement).get(0));
        handlerAt.put(handlerByMark.get(serial), statement);
        handlerMarks.put(statement, marks.get(serial - 1));
      }
    }
  }

  private static int serial(Stmt statement) {
    return statement.getPositionInfo().getStmtPosition().getFirstLine();
  }

  private Mark of(Stmt statement) {
    return statement instanceof JIdentityStmt
        ? handlerMarks.getOrDefault(statement, new Mark(0, false, -1))
        : marks.get(serial(statement) - 1);
  }

  @Override
  public int firstLine() {
    return lines[0];
  }

  @Override
  public int line(Stmt statement) {
    return lines[of(statement).position()];
  }

  @Override
  public List<Catch> catches(Stmt statement) {
    if (handlerAt.isEmpty()) {
      return List.of();
    }
    int position = of(statement).position();
    List<Catch> catches = new ArrayList<>();
    for (TryCatchBlockNode range : method.tryCatchBlocks) {
      Stmt handler = handlerAt.get(instructions.indexOf(range.handler));
      if (handler != null && covers(range.start, range.end, position)) {
        catches.add(new Catch(range.type == null ? null : range.type.replace('/', '.'), handler));
      }
    }
    return catches;
  }

  private boolean covers(LabelNode start, LabelNode end, int position) {
    return instructions.indexOf(start) <= position && position < instructions.indexOf(end);
  }

  @Override
  public boolean ordersCatches() {
    return true;
  }

  @Override
  public @Nullable String assignedName(Stmt statement, String jimpleName) {
    if (statement instanceof JIdentityStmt && jimpleName.equals("this")) {
      return jimpleName;
    }
    LocalVariableNode variable = assignedVariable(statement, jimpleName);
    return variable == null ? null : variable.name;
  }

  @Override
  public boolean assignsBoolean(Stmt statement, String jimpleName) {
    LocalVariableNode variable = assignedVariable(statement, jimpleName);
    return variable != null && variable.desc.equals("Z");
  }

  private @Nullable LocalVariableNode assignedVariable(Stmt statement, String jimpleName) {
    if (jimpleName.startsWith("$")) {
      return null;
    }
    if (statement instanceof JIdentityStmt) {
      return jimpleName.equals("this")
          ? null
          : variableAt(Integer.parseInt(jimpleName.substring(1)), 0);
    }
    int store = of(statement).store();
    if (store < 0) {
      return null;
    }
    int slot =
        instructions.get(store) instanceof VarInsnNode access
            ? access.var
            : ((IincInsnNode) instructions.get(store)).var;
    // A variable's scope starts just after its first store, and may end just after its last.
    LocalVariableNode started = variableAt(slot, store + 1);
    return started != null ? started : variableAt(slot, store);
  }

  private List<LocalVariableNode> variables() {
    return method.localVariables == null ? List.of() : method.localVariables;
  }

  private @Nullable LocalVariableNode variableAt(int slot, int position) {
    for (LocalVariableNode variable : variables()) {
      if (variable.index == slot && covers(variable.start, variable.end, position)) {
        return variable;
      }
    }
    return null;
  }

  @Override
  public List<String> localsInScope(Stmt statement) {
    int position = of(statement).position();
    boolean hasThis = (method.access & Opcodes.ACC_STATIC) == 0;
    return variables().stream()
        .filter(variable -> covers(variable.start, variable.end, position))
        .map(variable -> hasThis && variable.index == 0 ? "this" : "l" + variable.index)
        .toList();
  }

  @Override
  public ValueKind elementKind(Stmt statement, Value target, Value element) {
    return KIND_BY_ARRAY_LOAD[
        instructions.get(of(statement).position()).getOpcode() - Opcodes.IALOAD];
  }

  @Override
  public @Nullable AbstractInsnNode instruction(Stmt statement) {
    Mark mark = of(statement);
    return mark.own() ? instructions.get(mark.position()) : null;
  }
}
