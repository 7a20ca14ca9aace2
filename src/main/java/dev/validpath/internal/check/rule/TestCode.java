package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.program.Program;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Recognizes tests, and the calls that are meant to fail. It is safe for use from several threads.
 */
public final class TestCode {
  private static final Set<String> NULL_FAILURES =
      Set.of(
          "java.lang.NullPointerException",
          "java.lang.RuntimeException",
          "java.lang.Exception",
          "java.lang.Throwable");

  private static final int MAX_STEPS_TO_FAILURE = 6;

  private final Map<JavaClass, Boolean> testClasses = new ConcurrentHashMap<>();
  private final Set<Procedure> expectedToFail = new HashSet<>();

  public TestCode(Program program) {
    for (Procedure procedure : program.applicationProcedures()) {
      for (Node node : procedure.code().nodes()) {
        if (node.statement() instanceof Statement.Publish publish
            && publish.lambda().variable().uses().stream()
                .anyMatch(use -> expectsFailureOf(use, publish.lambda()))) {
          publish.type().methods().stream()
              .filter(method -> method.id() >= 0)
              .forEach(this::expectToFail);
        }
      }
    }
  }

  private void expectToFail(Procedure forwarder) {
    expectedToFail.add(forwarder);
    forwarder.code().nodes().stream()
        .flatMap(node -> node.site().targets().stream())
        .filter(body -> body.name().contains("lambda$"))
        .forEach(expectedToFail::add);
  }

  /**
   * By its model, by being told to expect such an exception, or by failing if the function does
   * not.
   */
  private static boolean expectsFailureOf(Node use, LocalUse function) {
    if (!(use.statement() instanceof Statement.Call call)) {
      return false;
    }
    int position =
        IntStream.range(0, call.operands().size())
            .filter(
                i ->
                    call.operands().get(i) instanceof LocalUse local
                        && local.variable() == function.variable())
            .findFirst()
            .orElse(-1);
    return use.site().effects().has(Effect.EXPECTS_FAILURE)
        || call.operands().contains(Constant.classLiteral("Ljava/lang/NullPointerException;"))
        || (position >= 0
            && use.site().targets().stream()
                .anyMatch(
                    helper ->
                        helper.code().parameters().get(position).uses().stream()
                            .anyMatch(TestCode::mustThrow)));
  }

  /** Whether a call stands in {@code try { call(); fail(); } catch (RuntimeException expected)}. */
  private static boolean mustThrow(Node call) {
    return call.next().length == 1
        && call.handlers().stream()
            .anyMatch(
                handler -> handler.type() != null && NULL_FAILURES.contains(handler.type().name()))
        && failsNext(call);
  }

  private static boolean failsNext(Node call) {
    Node node = call;
    for (int steps = 0; steps < MAX_STEPS_TO_FAILURE && node.next().length == 1; steps++) {
      node = node.next()[0];
      if (node.site().effects().has(Effect.NEVER_RETURNS)
          || (node.statement() instanceof Statement.Assign assign
              && assign.value() instanceof Expression.New created
              && created.type().isSubtypeOf("java.lang.AssertionError"))) {
        return true;
      }
    }
    return false;
  }

  public boolean isTest(Procedure method) {
    return isTest(method.inSource().owner());
  }

  private boolean isTest(JavaClass type) {
    Boolean known = testClasses.get(type);
    if (known == null) {
      int nested = type.name().lastIndexOf('$');
      known =
          type.origin() == JavaClass.Origin.APPLICATION
              && (type.superclasses().stream().anyMatch(TestCode::hasTests)
                  || (nested > 0 && isTest(type.relative(type.name().substring(0, nested)))));
      // JUnit's own TestCase is no test.
      known &= !type.name().equals("junit.framework.TestCase");
      testClasses.put(type, known);
    }
    return known;
  }

  private static boolean hasTests(JavaClass type) {
    return type.name().equals("junit.framework.TestCase")
        || type.methods().stream().anyMatch(Annotations::isTest);
  }

  /** Whether the method is the body of a lambda such as {@code assertThrows} is given. */
  public boolean isExpectedToFail(Procedure method) {
    return expectedToFail.contains(method);
  }

  /** Whether a null that this call passes is passed on purpose. */
  public boolean passesOnPurpose(Node call, Procedure callee) {
    return CompilerMade.fillsInArguments(call.procedure())
        || isExpectedToFail(call.procedure())
        || (isTest(call.procedure()) && !isTest(callee))
        || (!call.handlers().isEmpty() && mustThrow(call));
  }
}
