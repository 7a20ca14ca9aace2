package dev.validpath.internal.check.custom;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.analysis.IdeAnalysis;
import dev.validpath.analysis.IfdsAnalysis;
import dev.validpath.analysis.MonotoneAnalysis;
import dev.validpath.check.InputException;
import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.internal.authoring.flow.Directives;
import dev.validpath.internal.authoring.flow.FlowInstance;
import dev.validpath.internal.authoring.flow.Specification;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.internal.query.Analysis;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes an author's analysis into what the commands take: an analysis, or a rule. */
public final class CustomAnalyses {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

  private CustomAnalyses() {}

  /** Nothing for an analysis over SootUp's statements. */
  static Optional<Specification<?>> specificationOf(CustomAnalysis analysis) {
    if (analysis instanceof FlowAnalysis marks) {
      return Optional.of(Specification.of(marks));
    } else if (analysis instanceof StateAnalysis<?> states) {
      return Optional.of(Specification.of(states));
    } else if (analysis instanceof IfdsAnalysis
        || analysis instanceof IdeAnalysis
        || analysis instanceof MonotoneAnalysis) {
      return Optional.empty();
    }
    throw new InputException(
        analysis.getClass().getName()
            + " implements none of FlowAnalysis, StateAnalysis, IfdsAnalysis, IdeAnalysis and MonotoneAnalysis");
  }

  static String nameOf(CustomAnalysis analysis) {
    String name = String.valueOf(analysis.analysisName());
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          analysis.getClass().getName()
              + ": the name '"
              + name
              + "' is not of the form use-after-close; override analysisName()");
    }
    return name;
  }

  public static Analysis analysisOf(CustomAnalysis analysis) {
    Optional<Specification<?>> flow = specificationOf(analysis);
    return new Analysis(
        nameOf(analysis),
        !(analysis instanceof MonotoneAnalysis),
        flow.isEmpty(),
        (program, deadline) ->
            flow.isPresent()
                ? new FlowInstance<>(Directives.ask(program, flow.get(), deadline), true, deadline)
                : StatementInstance.of(analysis, program));
  }

  public static Rule ruleOf(CustomAnalysis analysis) {
    return specificationOf(analysis).isPresent()
        ? new FlowRule(analysis, program -> List.of(analysis))
        : new StatementRule(analysis);
  }

  /**
   * One rule for several flow analyses, which depend on the values that a trait has in the program.
   */
  public static Rule ruleOf(
      FlowAnalysis named,
      String trait,
      Function<Set<String>, List<? extends FlowAnalysis>> variants) {
    return new FlowRule(
        named,
        program ->
            variants.apply(
                IntStream.range(0, program.nodeCount())
                    .mapToObj(
                        id ->
                            program
                                .node(id)
                                .site()
                                .effects()
                                .traits()
                                .getOrDefault(trait, List.of()))
                    .flatMap(List::stream)
                    .collect(Collectors.toSet())));
  }
}
