package dev.validpath.internal.check.nullness;

import dev.validpath.check.Confidence;
import dev.validpath.internal.check.rule.Fault;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.core.fingerprint.Identity;
import dev.validpath.internal.core.fingerprint.Subjects;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.Declarations;
import dev.validpath.internal.core.library.Nullness;
import dev.validpath.internal.core.location.Note;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.MustWrites;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/**
 * The contracts that no value need reach to be broken: by an override, or by a constructor that
 * leaves a field unset.
 */
final class BrokenDeclarations {
  private final Rule rule;
  private final Program program;
  private final MustWrites writes = new MustWrites(write -> true, true);

  BrokenDeclarations(Rule rule, Program program) {
    this.rule = rule;
    this.program = program;
  }

  void check(Procedure method, Consumer<Fault> faults) {
    if (method.isConstructor() || method.isClassInitializer()) {
      checkFields(method, faults);
    } else if (!method.owner().isLambda()) {
      Declarations.overridden(method)
          .forEach(inherited -> checkOverride(method, inherited, faults));
      // A generic method is overridden by way of a bridge.
      IntStream.of(program.callers(method.id()))
          .mapToObj(call -> program.node(call).procedure())
          .filter(
              caller ->
                  caller.is(Opcodes.ACC_BRIDGE)
                      && caller.owner() == method.owner()
                      && caller.name().equals(method.name()))
          .flatMap(Declarations::overridden)
          .forEach(inherited -> checkOverride(method, inherited, faults));
    }
  }

  private void checkOverride(Procedure method, Procedure inherited, Consumer<Fault> faults) {
    String name = NullContractRule.nameOf(inherited, method);

    if (Declarations.of(method) == Nullness.NULLABLE
        && Declarations.of(inherited) == Nullness.NON_NULL) {
      report(
          method.code().start(),
          "result",
          method.displayName()
              + " may return null, but the result of "
              + name
              + " is declared non-null",
          faults);
    }
    for (int i = 0; i < Descriptors.parameters(method.descriptor()).size(); i++) {
      if (Declarations.of(method, i) == Nullness.NON_NULL
          && Declarations.of(inherited, i) == Nullness.NULLABLE) {
        report(
            method.code().start(),
            "parameter " + (i + 1),
            "parameter "
                + (i + 1)
                + " of "
                + method.displayName()
                + " is declared non-null, but "
                + name
                + " takes null there",
            faults);
      }
    }
  }

  private void checkFields(Procedure maker, Consumer<Fault> faults) {
    JavaClass type = maker.owner();
    boolean delegates =
        maker.code().nodes().stream()
            .anyMatch(
                node ->
                    node.statement() instanceof Statement.Call call
                        && call.isConstructor()
                        && call.owner() == type
                        && maker.code().isThis(node, call.receiver()));
    // A private constructor that nothing calls is a framework's, or there to forbid instances.
    boolean unused =
        maker.isConstructor()
            && maker.is(Opcodes.ACC_PRIVATE)
            && program.callers(maker.id()).length == 0;
    if (delegates
        || unused
        || !maker.code().exit().isReachable()
        || Annotations.isFilledByFramework(type)) {
      return;
    }
    for (Field field : type.fields()) {
      if (field.isStatic() == maker.isStatic()
          && !field.isFinal()
          && Declarations.of(field) == Nullness.NON_NULL
          && !Annotations.isNullable(field)
          && !writes.of(maker).contains(field)
          && !isSetLater(field)) {
        report(
            maker.code().start(),
            Subjects.field(field) + " is left unset",
            maker.displayName()
                + " leaves "
                + Subjects.field(field)
                + " null, but it is declared non-null",
            faults);
      }
    }
  }

  /**
   * By a framework, or by a method that one runs before the object is used. That method may also
   * just insist that a setter has been called.
   */
  private boolean isSetLater(Field field) {
    return Annotations.isSetUp(field)
        || Annotations.invitesFramework(field)
        || field.owner().methods().stream()
            .anyMatch(
                method ->
                    method.id() >= 0
                        && !method.isConstructor()
                        && NullableFields.setsUp(method)
                        && (writes.of(method).contains(field)
                            || method.code().nodes().stream()
                                .anyMatch(node -> node.statement().accessedField() == field)));
  }

  private void report(Node node, String subject, String message, Consumer<Fault> faults) {
    faults.accept(
        new Fault(
                rule,
                Confidence.HIGH,
                new Identity(node, subject),
                message,
                List.of(Note.at(node, message)))
            .because("because it breaks a declared contract"));
  }
}
