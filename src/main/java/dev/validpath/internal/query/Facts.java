package dev.validpath.internal.query;

import dev.validpath.internal.core.analysis.AnalysisInstance;
import dev.validpath.internal.core.analysis.AnalysisResult;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.MethodNames;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks a solved analysis about the points that a user names. */
public final class Facts {
  /**
   * One answer.
   *
   * @param node the statement just before which it holds
   * @param noteworthy whether the value tells the user something
   */
  public record Fact(Node node, String subject, String value, boolean noteworthy) {
    /** Whether it says that the statement is not reached. */
    public boolean isAboutStatement() {
      return subject.equals(STATEMENT) && value.equals(UNREACHABLE);
    }

    public boolean isAboutArgument() {
      return subject.equals(ARGUMENT + 0);
    }
  }

  private static final String STATEMENT = "statement";
  private static final String UNREACHABLE = "unreachable";
  private static final String ARGUMENT = "arg";

  private Facts() {}

  /** As in {@code n=3 x=unknown}. A fact that merely holds is its name. */
  public static String spell(Map<String, String> values) {
    return values.entrySet().stream()
        .map(each -> spell(each.getKey(), each.getValue()))
        .collect(Collectors.joining("  "));
  }

  public static String spell(String subject, String value) {
    return value.equals(TabulatedContexts.HOLDS) ? subject : subject + "=" + value;
  }

  /** The methods of the inputs that have code, or those of them that {@code Class.method} names. */
  public static List<Procedure> methods(Program program, @Nullable String name) {
    List<JavaClass> classes = program.world().classes();
    Stream<Procedure> methods =
        name == null
            ? classes.stream().flatMap(type -> type.methods().stream())
            : MethodNames.findWithBody(classes, name).stream();
    return methods.filter(Procedure::hasCode).toList();
  }

  /** The calls in these methods that may reach {@code Class.method}. */
  public static List<Node> callsTo(Program program, List<Procedure> methods, String qualified) {
    Set<JavaClass> classes = new HashSet<>(program.world().classes());
    Set<String> calledNames = new HashSet<>();
    calls(methods(program, null))
        .forEach(node -> classes.addAll(((Statement.Call) node.statement()).owner().supertypes()));
    JavaClass type = MethodNames.classOf(classes, qualified, program.world().hierarchy());
    String name = MethodNames.methodOf(qualified);
    calls(methods(program, null))
        .map(node -> (Statement.Call) node.statement())
        .filter(call -> call.owner().isSubtypeOf(type))
        .forEach(call -> calledNames.add(call.name()));
    type.supertypes()
        .forEach(each -> each.methods().forEach(method -> calledNames.add(method.name())));
    if (!calledNames.contains(name)) {
      throw MethodNames.unknownMethod(type, name, calledNames);
    }
    return calls(methods)
        .filter(
            node -> {
              Statement.Call call = (Statement.Call) node.statement();
              Procedure resolved = call.resolved();
              boolean named =
                  call.owner() == type
                      || (call.owner().isSubtypeOf(type)
                          && (call.dispatch() == Statement.Dispatch.VIRTUAL
                              || resolved == null
                              || resolved.owner() == type));
              return call.name().equals(name)
                  && (named
                      || node.site().targets().stream().anyMatch(target -> target.owner() == type));
            })
        .toList();
  }

  private static Stream<Node> calls(List<Procedure> methods) {
    return methods.stream()
        .flatMap(method -> method.code().nodes().stream())
        .filter(node -> node.statement() instanceof Statement.Call);
  }

  /**
   * The arguments of each call. The compiler's copies of one call in a finally block are joined.
   */
  public static <Value> List<Fact> arguments(SolvedAnalysis<Value> solved, List<Node> calls) {
    AnalysisInstance<Value> instance = solved.instance();
    AnalysisResult<Value> answers = solved.answers();
    Map<List<Object>, List<Node>> copies = new LinkedHashMap<>();
    int onLine = 0;
    for (int i = 0; i < calls.size(); i++) {
      Node call = calls.get(i);
      onLine = i > 0 && staysOnLine(calls.get(i - 1), call) ? onLine + 1 : 0;
      copies
          .computeIfAbsent(
              List.of(
                  call.procedure(),
                  call.line(),
                  onLine,
                  ((Statement.Call) call.statement()).signature()),
              unused -> new ArrayList<>())
          .add(call);
    }
    List<Fact> facts = new ArrayList<>();
    for (List<Node> same : copies.values()) {
      for (int position = 0; position < argumentsOf(same.get(0)).size(); position++) {
        Value value = instance.lattice().bottom();
        for (Node call : same) {
          value = instance.lattice().join(value, answers.of(call, argumentsOf(call).get(position)));
        }
        facts.add(
            new Fact(
                same.get(0),
                ARGUMENT + position,
                instance.show(value),
                instance.isNoteworthy(value)));
      }
    }
    return facts;
  }

  private static List<Operand> argumentsOf(Node call) {
    return ((Statement.Call) call.statement()).arguments();
  }

  /** Whether two calls are parts of one line, with no handler starting between them. */
  private static boolean staysOnLine(Node first, Node second) {
    if (first.procedure() != second.procedure() || first.line() != second.line()) {
      return false;
    }
    List<Node> between = first.procedure().code().nodes().subList(first.index(), second.index());
    return first.line() < 0
        || between.stream()
            .allMatch(node -> node.line() == first.line() && !node.receivesException());
  }

  /** Everything that the analysis tracks before each statement of a method. */
  public static <Value> List<Fact> within(SolvedAnalysis<Value> solved, Procedure method) {
    AnalysisInstance<Value> instance = solved.instance();
    AnalysisResult<Value> answers = solved.answers();
    List<Fact> facts = new ArrayList<>();
    for (Node node : method.code().nodes()) {
      if (answers.reaches(node)) {
        answers
            .at(node)
            .forEach(
                (subject, value) ->
                    facts.add(
                        new Fact(
                            node, subject, instance.show(value), instance.isNoteworthy(value))));
      } else if (node != method.code().exceptionalExit()) {
        facts.add(new Fact(node, STATEMENT, UNREACHABLE, true));
      }
    }
    return facts;
  }
}
