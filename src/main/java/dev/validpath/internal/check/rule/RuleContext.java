package dev.validpath.internal.check.rule;

import dev.validpath.check.Confidence;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.support.Deadline;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What one check gives to each of its rules. */
public final class RuleContext {
  private final Program program;
  private final Confidence lowest;
  private final Focus focus;
  private final Engine distributiveSolver;
  private final Engine monotoneSolver;
  private final LoadOptions options;
  private final Suppressions suppressions;
  private final Set<Rule> rules;
  private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

  public RuleContext(
      Program program,
      Confidence lowest,
      Focus focus,
      Engine distributiveSolver,
      Engine monotoneSolver,
      LoadOptions options,
      Set<Rule> rules) {
    this.rules = rules;
    this.program = program;
    this.lowest = lowest;
    this.focus = focus;
    this.distributiveSolver = distributiveSolver;
    this.monotoneSolver = monotoneSolver;
    this.options = options;
    suppressions = new Suppressions(program);
  }

  public Suppressions suppressions() {
    return suppressions;
  }

  /** Whether the rule of this name is among those that run. */
  public boolean checks(String rule) {
    return rules.stream().anyMatch(each -> each.id().equals(rule));
  }

  public Program program() {
    return program;
  }

  /** The lowest confidence that is shown, so that a rule can leave out the work for less. */
  public Confidence lowest() {
    return lowest;
  }

  /** A rule may leave out what stands elsewhere. */
  public Focus focus() {
    return focus;
  }

  public Engine distributiveSolver() {
    return distributiveSolver;
  }

  public Engine monotoneSolver() {
    return monotoneSolver;
  }

  public void warn(String warning) {
    synchronized (options) {
      options.warnings().accept(warning);
    }
  }

  public int threads() {
    return options.threads();
  }

  public Deadline deadline() {
    return options.deadline();
  }

  /** Makes what several rules need once. It must be safe for use from several threads. */
  public <Shared> Shared shared(Class<Shared> kind, Supplier<Shared> make) {
    return kind.cast(shared.computeIfAbsent(kind, unused -> make.get()));
  }

  /** Makes what several rules need once, and lets them use it one at a time. */
  public <Shared> void share(
      Class<Shared> kind, Function<RuleContext, Shared> make, Consumer<Shared> use) {
    Shared value = kind.cast(shared.computeIfAbsent(kind, unused -> make.apply(this)));
    synchronized (value) {
      use.accept(value);
    }
  }
}
