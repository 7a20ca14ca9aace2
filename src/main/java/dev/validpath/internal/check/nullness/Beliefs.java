package dev.validpath.internal.check.nullness;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which values the application tests for null, and which it uses untested. These are the beliefs of
 * Engler et al., "Bugs as Deviant Behavior" (SOSP 2001).
 */
public final class Beliefs {
  private static final int MAX_COPIES = 2;

  private final SubjectFinder subjects = new SubjectFinder();
  private final Map<Subject, Usage> usages = new HashMap<>();

  public Beliefs(Program program, int threads, Deadline deadline) {
    List<Procedure> methods = program.applicationProcedures();
    Uses[] found = new Uses[methods.size()];
    Workers.forEach(found.length, threads, deadline, i -> found[i] = usesIn(methods.get(i)));
    for (int i = 0; i < found.length; i++) {
      Procedure method = methods.get(i);
      found[i].tests.forEach((subject, test) -> usageOf(subject).tests().add(test));
      found[i].dereferenced.forEach(subject -> usageOf(subject).trusting().add(method));
    }
  }

  public SubjectFinder subjects() {
    return subjects;
  }

  public Usage of(@Nullable Subject subject) {
    return subject == null ? Usage.NONE : usages.getOrDefault(subject, Usage.NONE);
  }

  private Uses usesIn(Procedure method) {
    Uses uses = new Uses();
    for (LocalVariable parameter : method.code().parameters()) {
      uses.add(subjects.parameter(method, parameter), parameter, MAX_COPIES);
    }
    for (Node node : method.code().nodes()) {
      Subject subject = subjects.assignedBy(node);
      if (subject != null) {
        LocalVariable value = requireNonNull(node.statement().target()).variable();
        uses.add(subject, value, MAX_COPIES);
      }
    }
    uses.dereferenced.removeIf(
        subject -> uses.tests.containsKey(subject) || uses.asked.contains(subject));
    return uses;
  }

  private Usage usageOf(Subject subject) {
    return usages.computeIfAbsent(
        subject, unused -> new Usage(new ArrayList<>(0), new ArrayList<>(1)));
  }

  /** What one method does with its subjects. */
  private static final class Uses {
    final Map<Subject, NullTest> tests = new HashMap<>();
    final Set<Subject> dereferenced = new HashSet<>();

    /** {@code isEmpty(x)} may be a null test, so its method counts neither way. */
    final Set<Subject> asked = new HashSet<>();

    void add(@Nullable Subject subject, LocalVariable value, int copiesLeft) {
      if (subject == null) {
        return;
      }
      for (Node use : value.uses()) {
        Statement statement = use.statement();
        NullTest test = NullTest.at(use, value, subject);
        if (test != null) {
          tests.putIfAbsent(subject, test);
        } else if (statement.dereferenced() instanceof LocalUse base && base.variable() == value) {
          dereferenced.add(subject);
        } else if (statement instanceof Statement.Assign assign
            && assign.copied() != null
            && copiesLeft > 0) {
          add(subject, assign.target().variable(), copiesLeft - 1);
        } else if (statement instanceof Statement.Branch
            || (statement instanceof Statement.Call call
                ? call.descriptor().endsWith("Z")
                : statement instanceof Statement.Assign assign
                    && assign.value() instanceof Expression.InstanceOf)) {
          asked.add(subject);
        }
      }
    }
  }
}
