package dev.validpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.heros.JimpleIcfg;
import dev.validpath.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import sootup.core.jimple.common.Local;
import sootup.core.jimple.common.stmt.JThrowStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootMethod;

class JimpleIcfgTest {
  private static JimpleIcfg icfg(String fixture) {
    return ValidPath.load(Fixtures.compile(fixture)).icfg();
  }

  private static SootMethod method(JimpleIcfg icfg, String name) {
    return icfg.methods().stream()
        .filter(method -> method.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Stmt callOf(JimpleIcfg icfg, String caller, String callee) {
    return icfg.getCallsFromWithin(method(icfg, caller)).stream()
        .filter(
            call ->
                call.asInvokableStmt()
                    .getInvokeExpr()
                    .orElseThrow()
                    .getMethodSignature()
                    .getName()
                    .equals(callee))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> calleeClasses(JimpleIcfg icfg, Stmt call) {
    return icfg.getCalleesOfCallAt(call).stream()
        .map(callee -> callee.getDeclaringClassType().getFullyQualifiedName())
        .toList();
  }

  @Test
  void callsReachOverridesLambdasAndCallbacks() {
    JimpleIcfg widgets = icfg("init/Construction.java");
    Stmt layOut = widgets.getCallersOf(method(widgets, "layOut")).iterator().next();
    assertThat(calleeClasses(widgets, layOut))
        .containsExactlyInAnyOrder("Construction$Button", "Construction$Label");

    JimpleIcfg callbacks = icfg("nulls/Callbacks.java");
    assertThat(
            calleeClasses(
                callbacks,
                callbacks.getCallsFromWithin(method(callbacks, "staticReference")).stream()
                    .filter(call -> call.toString().contains("interfaceinvoke"))
                    .findFirst()
                    .orElseThrow()))
        .singleElement()
        .asString()
        .contains("$$Lambda");
    assertThat(calleeClasses(callbacks, callOf(callbacks, "subclassOfThread", "run")))
        .containsExactly("Callbacks$Worker");
  }

  @Test
  void aCalleesExceptionReturnsToTheHandlerAlone() {
    JimpleIcfg icfg = icfg("nulls/Handlers.java");
    Stmt call = callOf(icfg, "fromCallee", "failHalfway");
    Stmt thrower =
        method(icfg, "failHalfway").getBody().getStmts().stream()
            .filter(JThrowStmt.class::isInstance)
            .findFirst()
            .orElseThrow();
    Stmt exit = icfg.getSuccsOf(thrower).get(0);

    assertThat(icfg.isExitStmt(exit)).isTrue();
    assertThat(
            icfg.getReturnSitesOfCallAt(call).stream()
                .filter(site -> icfg.returnsTo(call, exit, site))
                .filter(site -> !icfg.isExitStmt(site)))
        .singleElement()
        .asString()
        .contains("@caughtexception");
    assertThat(icfg.getStartPointsOf(method(icfg, "fromCallee"))).hasSize(1);
  }

  @Test
  void bodiesHaveSourceNamesRealLinesAndRightTernaries() {
    JimpleIcfg icfg = icfg("linear/Ternaries.java");
    Stmt call = callOf(icfg, "main", "first");
    List<String> arguments =
        call.asInvokableStmt().getInvokeExpr().orElseThrow().getArgs().stream()
            .map(Object::toString)
            .toList();

    assertThat(arguments).startsWith("x").doesNotHaveDuplicates();
    assertThat(call.getPositionInfo().getStmtPosition().getFirstLine()).isEqualTo(17);
  }

  @Test
  void everyBodyOfARealJarIsWellFormedAndInTheGraph() {
    JimpleIcfg icfg = ValidPath.load(Fixtures.realJar("jsoup")).icfg();

    assertThat(icfg.methods())
        .hasSizeGreaterThan(1500)
        .extracting(SootMethod::getSignature)
        .doesNotHaveDuplicates();
    for (SootMethod method : icfg.methods()) {
      assertThat(icfg.getStartPointsOf(method)).singleElement().matches(icfg::isStartPoint);
      for (Stmt statement : method.getBody().getStmts()) {
        assertThat(icfg.getMethodOf(statement)).isSameAs(method);
        icfg.getSuccsOf(statement)
            .forEach(next -> assertThat(icfg.getPredsOf(next)).contains(statement));
        statement.getUsesAndDefs().stream()
            .filter(Local.class::isInstance)
            .forEach(
                local ->
                    assertThat(method.getBody().getLocals().contains(local))
                        .as(statement::toString)
                        .isTrue());
      }
    }
  }
}
