package dev.validpath.internal.check.nullness;

import com.google.common.base.Suppliers;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.MustAnalysis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds, in one method, where a value that other code tests is used with nothing before to vouch
 * for it. It goes by subjects and not by objects, so it errs towards silence.
 */
public final class UntestedUses {
  /** A subject, and the node that gets the value from it. */
  public record Untested(Subject subject, Node source) {}

  private static final int MAX_TRUSTING = 3;

  private final Program program;
  private final Beliefs beliefs;
  private final NullableFields fields;
  private final Code code;
  private final List<Subject> doubted = new ArrayList<>();
  private final Map<LocalVariable, BitSet> subjectsOf = new HashMap<>();

  /** Before each node: a bit for each variable and then each subject that is vouched for. */
  private final Supplier<@Nullable BitSet[]> vouched;

  public UntestedUses(Program program, Beliefs beliefs, NullableFields fields, Procedure method) {
    this.fields = fields;
    this.program = program;
    this.beliefs = beliefs;
    code = method.code();
    vouched = Suppliers.memoize(() -> MustAnalysis.solve(code, this::vouchedAfter));
    code.parameters()
        .forEach(parameter -> note(beliefs.subjects().parameter(method, parameter), parameter));
    for (Node node : code.nodes()) {
      LocalUse target = node.statement().target();
      if (target != null) {
        note(beliefs.subjects().assignedBy(node), target.variable());
      }
    }
  }

  private void note(@Nullable Subject subject, LocalVariable variable) {
    if (subject != null && isInDoubt(subject)) {
      if (!doubted.contains(subject)) {
        doubted.add(subject);
      }
      spread(bitOf(subject), variable);
    }
  }

  /** Some method tests it, or it is a field that may be null and that few methods rely on. */
  private boolean isInDoubt(Subject subject) {
    Usage usage = beliefs.of(subject);
    Field field = subject.field();
    return !usage.tests().isEmpty()
        || (field != null
            && usage.trusting().size() <= MAX_TRUSTING
            && fields.cause(field).isPresent());
  }

  private int bitOf(Subject subject) {
    return code.variables().size() + doubted.indexOf(subject);
  }

  private void spread(int bit, LocalVariable variable) {
    BitSet known = subjectsOf.computeIfAbsent(variable, unused -> new BitSet());
    if (!known.get(bit)) {
      known.set(bit);
      for (Node use : variable.uses()) {
        if (use.statement() instanceof Statement.Assign assign && assign.copied() != null) {
          spread(bit, assign.target().variable());
        }
      }
    }
  }

  private BitSet vouchedAfter(Node node, Node next, BitSet before) {
    BitSet state = (BitSet) before.clone();
    Statement statement = node.statement();
    if (statement instanceof Statement.Branch branch) {
      if (node.conditionTowards(next)
          == (branch.nullTested() != null ? Comparison.NOT_EQUAL : Comparison.EQUAL)) {
        branch.operands().forEach(operand -> vouch(operand, state));
      }
      return state;
    }
    vouch(statement.dereferenced(), state);
    if (statement instanceof Statement.Call call) {
      applyCall(node, call, state);
    } else if (statement instanceof Statement.FieldWrite write
        && doubted.contains(Subject.of(write.field()))) {
      state.set(bitOf(Subject.of(write.field())));
    } else if (statement instanceof Statement.Assign assign
        && assign.value() instanceof Expression.InstanceOf test) {
      vouch(test.operand(), state);
    } else if (statement instanceof Statement.ElementWrite) {
      doubted.stream()
          .filter(subject -> subject.kind() == Subject.Kind.ELEMENT)
          .forEach(subject -> state.set(bitOf(subject)));
    }
    LocalUse target = statement.target();
    if (target != null && !next.receivesException()) {
      Subject subject = beliefs.subjects().assignedBy(node);
      Operand copied = statement instanceof Statement.Assign assign ? assign.copied() : null;
      boolean beyondDoubt =
          subject == null || !doubted.contains(subject) || state.get(bitOf(subject));
      state.set(
          target.index(),
          copied instanceof LocalUse local ? state.get(local.index()) : beyondDoubt);
    }
    return state;
  }

  private void applyCall(Node node, Statement.Call call, BitSet state) {
    CallEffects effects = node.site().effects();
    boolean asks = call.descriptor().endsWith("Z");
    if (asks
        || !effects.checked().isEmpty()
        || !effects.rejected().isEmpty()
        || (call.descriptor().endsWith("V") && call.receiver() == null)) {
      call.arguments().forEach(argument -> vouch(argument, state));
    }
    Field holder = SubjectFinder.holderOf(node, call);
    for (Subject subject : doubted) {
      Field field = subject.field();
      boolean helps =
          field != null
              ? program.modSets().ofTargets(node).byKnownCode(field)
                  || ((asks || call.descriptor().endsWith("V"))
                      && beliefs.of(subject).tests().stream()
                          .anyMatch(
                              test ->
                                  (asks || test.purpose() == NullTest.Purpose.THROWS)
                                      && node.site().targets().contains(test.node().procedure())))
              : subject.kind() == Subject.Kind.LOOKUP
                  && subject.member() == holder
                  && (effects.result() != CallEffects.Result.NULLABLE || effects.has(Effect.PUTS));
      if (helps) {
        state.set(bitOf(subject));
      }
    }
  }

  private void vouch(@Nullable Operand operand, BitSet state) {
    if (operand instanceof LocalUse local) {
      state.set(local.index());
      state.or(subjectsOf.getOrDefault(local.variable(), new BitSet(0)));
    }
  }

  /** Where a variable that a node reads comes from, if that is in doubt there. */
  public @Nullable Untested at(Node node, LocalUse local) {
    BitSet state = subjectsOf.containsKey(local.variable()) ? vouched.get()[node.index()] : null;
    if (state == null || state.get(local.index())) {
      return null;
    }
    for (Code.Source source : code.sourcesOf(node, local)) {
      Subject subject =
          source.parameter() >= 0
              ? beliefs.subjects().parameter(node.procedure(), source.variable())
              : beliefs.subjects().assignedBy(source.node());
      if (subject != null && doubted.contains(subject) && !state.get(bitOf(subject))) {
        return new Untested(subject, source.node());
      }
    }
    return null;
  }
}
