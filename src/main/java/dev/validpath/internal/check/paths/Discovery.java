package dev.validpath.internal.check.paths;

import dev.validpath.internal.check.rule.CompilerMade;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.Workers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs each of the application's methods, and gathers the paths on which a statement fails. */
public final class Discovery {

  private static final int MAX_PATHS_TO_ONE_FAULT = 3;

  /** What a rule is looking for. */
  public interface Target {
    /** Whether a method is worth running. */
    boolean startsAt(Procedure method);

    /** The operand whose value makes the statement fail, if there is one. */
    @Nullable LocalUse failingOperand(Executor executor, CallFrame frame, Node node);

    default boolean blamesNumbers() {
      return false;
    }

    default boolean blamesElements() {
      return false;
    }

    default boolean blamesUnset(Field field, boolean inConstructor) {
      return false;
    }
  }

  private Discovery() {}

  /** The paths to each statement that fails, in an order that does not depend on the threads. */
  public static Map<Node, List<FailingPath>> run(
      Explorer explorer, Target target, int threads, Deadline deadline) {
    List<Procedure> methods = explorer.program().applicationProcedures();
    List<Search> searches = methods.stream().map(method -> new Search(target)).toList();
    Workers.forEach(
        methods.size(),
        threads,
        deadline,
        i -> {
          if (!CompilerMade.forwards(methods.get(i)) && target.startsAt(methods.get(i))) {
            explorer.executor(searches.get(i)).run(methods.get(i), Budget.DISCOVERY);
          }
        });
    return searches.stream()
        .flatMap(search -> search.found.stream())
        .collect(Collectors.groupingBy(FailingPath::node, LinkedHashMap::new, Collectors.toList()));
  }

  /** Whether a method puts null in an array that was there before. */
  public static boolean storesNullElement(Procedure method) {
    return method.code().nodes().stream()
        .anyMatch(
            node ->
                node.statement() instanceof Statement.ElementWrite write
                    && write.value().equals(Constant.NULL)
                    && !method.code().isFresh(node, write.array()));
  }

  private static final class Search implements Goal {
    private final Target target;
    final List<FailingPath> found = new ArrayList<>(0);

    Search(Target target) {
      this.target = target;
    }

    @Override
    public void inspect(Executor executor, CallFrame frame, Node node) {
      LocalUse operand = target.failingOperand(executor, frame, node);
      if (operand != null) {
        add(executor, node, operand, executor.valueOf(frame, operand), false);
      }
    }

    @Override
    public void inspectElement(Executor executor, Node call, Value element) {
      if (target.blamesElements()
          && element.isNull()
          && call.statement().dereferenced() instanceof LocalUse holder) {
        add(executor, call, holder, element, true);
      }
    }

    private void add(
        Executor executor, Node node, LocalUse operand, Value value, boolean isElement) {
      Provenance provenance = value.provenance();
      if (provenance != null
          && !provenance.doubtful()
          && node.procedure().inSource().owner().origin() == JavaClass.Origin.APPLICATION
          && found.stream().filter(path -> path.node() == node).count() < MAX_PATHS_TO_ONE_FAULT) {
        found.add(
            new FailingPath(
                executor.event(),
                operand,
                isElement,
                provenance,
                value.premise(),
                value.symbol().low()));
      }
    }

    @Override
    public boolean blamesNumbers() {
      return target.blamesNumbers();
    }

    @Override
    public boolean blamesUnset(Field field, boolean inConstructor) {
      return target.blamesUnset(field, inConstructor);
    }
  }
}
