package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CallSite;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sootup.core.frontend.OverridingBodySource;
import sootup.core.graph.MutableBlockControlFlowGraph;
import sootup.core.jimple.basic.NoPositionInformation;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.BranchingStmt;
import sootup.core.jimple.common.stmt.FallsThroughStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.Body;
import sootup.core.model.MethodModifier;
import sootup.core.model.SootMethod;
import sootup.core.signatures.MethodSignature;
import sootup.core.types.ClassType;
import sootup.core.util.Modifiers;
import sootup.java.core.JavaSootMethod;
import sootup.java.core.language.JavaJimple;

/** One procedure in SootUp's terms. */
public final class JimpleMethod implements SpelledMethod<Stmt, SootMethod, Local> {
  private final Procedure procedure;
  private final Code code;
  private final Local[] locals;
  private final @Nullable Stmt[] statements;
  private final List<Stmt> preamble = new ArrayList<>();
  private final MadeUpStatements madeUp = new MadeUpStatements(this::local);
  private final SootMethod method;

  /** Takes the method that the procedure was decoded from, unless a body is to be built for it. */
  public JimpleMethod(Procedure procedure, @Nullable SootMethod given) {
    this.procedure = procedure;
    code = procedure.code();
    statements = new Stmt[code.nodes().size()];
    Map<String, Local> own = new HashMap<>();
    if (given != null) {
      given.getBody().getLocals().forEach(local -> own.put(local.getName(), local));
    }
    Set<String> taken = new HashSet<>(own.keySet());
    locals =
        code.variables().stream()
            .map(
                variable ->
                    own.containsKey(variable.slotName())
                        ? own.get(variable.slotName())
                        : newLocal(variable, taken))
            .toArray(Local[]::new);
    boolean generated = procedure.owner().origin() == JavaClass.Origin.GENERATED;
    RenamedStatements renamed = new RenamedStatements(code, this::local);
    for (Node node : code.nodes().subList(1, code.exit().index())) {
      if (node.source() instanceof Stmt source) {
        statements[node.index()] = given != null ? source : renamed.of(node, source);
      } else if (SpelledMethod.isInMadeUpBody(node)) {
        statements[node.index()] = madeUp.of(node);
      }
    }
    if (generated) {
      preamble.addAll(madeUp.parameters(procedure));
    }
    method = given != null ? given : buildMethod();
  }

  @Override
  public SootMethod method() {
    return method;
  }

  @Override
  public Local local(LocalVariable variable) {
    return locals[variable.index()];
  }

  @Override
  public @Nullable Stmt statement(Node node) {
    return statements[node.index()];
  }

  @Override
  public List<Stmt> preamble() {
    return preamble;
  }

  @Override
  public Stmt madeUp(Node node) {
    return madeUp.of(node);
  }

  @Override
  public Stmt callback(Node node, CallSite.Callback callback) {
    return madeUp.callback(node, callback);
  }

  private Local newLocal(LocalVariable variable, Set<String> taken) {
    String base = variable.name() != null ? variable.name() : "$" + IrPrinter.variable(variable);
    String name = base;
    for (int count = 2; !taken.add(name); count++) {
      name = base + "#" + count;
    }

    return JavaJimple.newLocal(
        name, JimpleNames.type(DeclaredTypes.ofLocal(code, variable)), List.of());
  }

  /** The first statement of the body at or after a node. */
  private Stmt from(Node node) {
    Node at = node;
    while (statements[at.index()] == null) {
      at = at.next()[0];
    }
    return requireNonNull(statements[at.index()]);
  }

  private SootMethod buildMethod() {
    MutableBlockControlFlowGraph graph = new MutableBlockControlFlowGraph();
    List<Node> shown =
        code.nodes().stream().filter(node -> statements[node.index()] != null).toList();
    List<Stmt> opening = new ArrayList<>(preamble);
    opening.add(from(code.start()));
    // SootUp's addNode fails on a handler that covers itself, as the end of a synchronized block
    // does.
    preamble.forEach(identity -> graph.addBlock(List.of(identity)));
    shown.forEach(node -> graph.addBlock(List.of(from(node)), traps(node)));
    graph.setStartingStmt(opening.get(0));
    for (int i = 1; i < opening.size(); i++) {
      graph.putEdge((FallsThroughStmt) opening.get(i - 1), opening.get(i));
    }
    for (Node node : shown) {
      if (from(node) instanceof BranchingStmt branch) {
        for (int i = 0; i < node.next().length; i++) {
          graph.putEdge(branch, i, from(node.next()[i]));
        }
      } else if (from(node) instanceof FallsThroughStmt plain) {
        graph.putEdge(plain, from(node.next()[0]));
      }
    }
    MethodSignature signature = JimpleNames.method(procedure);
    Set<MethodModifier> modifiers = Modifiers.getMethodModifiers(procedure.access());
    Body body =
        Body.builder(graph)
            .setMethodSignature(signature)
            .setModifiers(modifiers)
            .setLocals(new LinkedHashSet<>(List.of(locals)))
            .build();
    return new JavaSootMethod(
        new OverridingBodySource(signature, body),
        signature,
        modifiers,
        List.of(),
        NoPositionInformation.getInstance());
  }

  /** With the handlers that an earlier one hides left out, the most specific match is the first. */
  private Map<ClassType, Stmt> traps(Node node) {
    Map<ClassType, Stmt> traps = new LinkedHashMap<>();
    List<JavaClass> earlier = new ArrayList<>();
    for (Node.Handler handler : node.handlers()) {
      JavaClass type = handler.type();
      if (handler.start().index() >= 0
          && (type == null || earlier.stream().noneMatch(type::isSubtypeOf))) {
        traps.putIfAbsent(
            type == null ? JimpleNames.throwable() : JimpleNames.type(type), from(handler.start()));
      }
      if (type == null) {
        break;
      }
      earlier.add(type);
    }
    return traps;
  }
}
