package dev.validpath.internal.authoring.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.dataflow.StoredSupergraph;
import dev.validpath.internal.core.ir.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

/**
 * The graph of statements, numbered for the solvers. Each method gets a start with no statement.
 */
final class StatementSupergraph extends StoredSupergraph {
  private final JimpleGraph icfg;
  private final List<SootMethod> methods;
  private final List<@Nullable Stmt> statements = new ArrayList<>();
  private final IdentityHashMap<Stmt, Integer> numbers = new IdentityHashMap<>();
  private final IntArrayList procedureOf = new IntArrayList();
  private final int[] starts;
  private final int[] entries;
  private final int[][] exits;

  StatementSupergraph(JimpleGraph icfg) {
    this.icfg = icfg;
    methods = icfg.methods();
    starts = new int[methods.size()];
    exits = new int[starts.length][];
    IdentityHashMap<SootMethod, Integer> procedures = new IdentityHashMap<>();
    for (int procedure = 0; procedure < starts.length; procedure++) {
      procedures.put(methods.get(procedure), procedure);
      starts[procedure] = statements.size();
      statements.add(null);
      procedureOf.add(procedure);
      List<Stmt> own = icfg.statementsOf(procedure);
      for (Stmt statement : own) {
        numbers.put(statement, statements.size());
        statements.add(statement);
        procedureOf.add(procedure);
      }
      exits[procedure] = own.stream().filter(icfg::isExitStmt).mapToInt(this::number).toArray();
    }
    entries =
        icfg.entryPoints().stream()
            .mapToInt(entry -> requireNonNull(procedures.get(entry)))
            .toArray();
    int[][] successors = new int[statements.size()][];
    int[][] callees = new int[successors.length][];
    for (int node = 0; node < successors.length; node++) {
      Stmt statement = statements.get(node);
      successors[node] =
          (statement == null
                  ? icfg.getStartPointsOf(methodAt(node))
                  : isExit(node) ? List.<Stmt>of() : icfg.getSuccsOf(statement))
              .stream().mapToInt(this::number).sorted().toArray();
      callees[node] =
          statement == null
              ? new int[0]
              : icfg.getCalleesOfCallAt(statement).stream()
                  .mapToInt(callee -> requireNonNull(procedures.get(callee)))
                  .toArray();
    }
    store(successors, callees, starts.length);
  }

  int number(Stmt statement) {
    Integer number = numbers.get(statement);
    if (number == null) {
      throw new IllegalArgumentException("not a statement of this program: " + statement);
    }
    return number;
  }

  boolean isStart(int node) {
    return statements.get(node) == null;
  }

  Stmt statement(int node) {
    return requireNonNull(statements.get(node));
  }

  SootMethod method(int procedure) {
    return methods.get(procedure);
  }

  private SootMethod methodAt(int node) {
    return methods.get(procedureOf(node));
  }

  @Override
  public int procedureOf(int node) {
    return procedureOf.getInt(node);
  }

  @Override
  public int start(int procedure) {
    return starts[procedure];
  }

  @Override
  public int[] exits(int procedure) {
    return exits[procedure];
  }

  @Override
  public boolean isExit(int node) {
    return !isStart(node) && icfg.isExitStmt(statement(node));
  }

  @Override
  public boolean returnsTo(int call, int exit, int site) {
    return icfg.returnsTo(statement(call), statement(exit), statement(site));
  }

  @Override
  public int[] entries() {
    return entries;
  }

  @Override
  public String nameOf(int procedure) {
    return method(procedure).getSignature().toString();
  }

  @Override
  public int originOf(int node) {
    Node origin = isStart(node) ? null : icfg.nodeOf(statement(node));
    return origin == null ? -1 : origin.id();
  }

  @Override
  public boolean standsForOutside(int procedure) {
    return icfg.procedure(procedure).isJvmStart();
  }
}
