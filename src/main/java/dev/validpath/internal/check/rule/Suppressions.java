package dev.validpath.internal.check.rule;

import dev.validpath.check.Confidence;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What the program's annotations say not to report. {@code docs/suppressing.md} has the rules. */
public final class Suppressions {
  public static final String EVERY_RULE = "all";

  private static final String OURS = "SuppressValidPath";
  private static final String PACKAGE_INFO = ".package-info";

  private final Program program;
  private final Map<String, JavaClass> packages = new HashMap<>();

  public Suppressions(Program program) {
    this.program = program;
    for (JavaClass type : program.world().classes()) {
      if (type.name().endsWith(PACKAGE_INFO)) {
        packages.put(type.packageName(), type);
      }
    }
  }

  /** Whether the code around a fault suppresses it, or the declaration of its value does. */
  public boolean cover(Fault fault) {
    Rule rule = fault.rule();
    List<SpotBugsPattern> patterns = SpotBugsPattern.of(rule);
    boolean certain =
        fault.confidence() == Confidence.HIGH
            && patterns.stream().anyMatch(SpotBugsPattern::isAboutCorrectness);
    return Stream.concat(fault.valueAnnotations().stream(), around(fault.node().procedure()))
        .anyMatch(
            annotation ->
                annotation.name().equals(OURS)
                    ? hasNoValue(annotation)
                        || annotation.values("value").contains(rule.id())
                        || annotation.values("value").contains(EVERY_RULE)
                    : names(annotation, patterns, certain));
  }

  /** Whether a method may pass a faulty value on. The faults of other callers still count. */
  public boolean excuseCaller(Rule rule, Procedure caller) {
    List<SpotBugsPattern> patterns =
        SpotBugsPattern.of(rule).stream().filter(SpotBugsPattern::atCaller).toList();
    return around(caller).anyMatch(annotation -> names(annotation, patterns, false));
  }

  /**
   * The one in {@code java.lang} never gets into a class file, so this name is SpotBugs' old one.
   */
  private static boolean names(
      Annotation annotation, List<SpotBugsPattern> patterns, boolean certain) {
    return (annotation.name().endsWith("SuppressFBWarnings")
            || annotation.name().endsWith("SuppressWarnings"))
        && (hasNoValue(annotation)
            || patterns.stream().anyMatch(pattern -> pattern.isNamedBy(annotation, certain)));
  }

  private static boolean hasNoValue(Annotation annotation) {
    return annotation.values("value").stream().allMatch(String::isEmpty);
  }

  /** The annotations on a method, and on all that encloses it in the source. */
  private Stream<Annotation> around(Procedure method) {
    List<Annotation> found = new ArrayList<>();
    addAround(method.inSource(), new HashSet<>(), found);
    for (String name = method.inSource().owner().packageName();
        !name.isEmpty();
        name = upTo('.', name)) {
      JavaClass described = packages.get(name);
      found.addAll(described == null ? List.of() : described.annotations());
    }
    return found.stream();
  }

  private void addAround(Procedure method, Set<Procedure> seen, List<Annotation> found) {
    if (!seen.add(method)) {
      return;
    }
    found.addAll(method.annotations());
    boolean isLambda = method.name().contains("lambda$") || method.name().contains("$anonfun$");
    if (isLambda && method.id() >= 0) {
      for (int call : program.callers(method.id())) {
        addAround(program.node(call).procedure().inSource(), seen, found);
      }
    }
    for (String name = method.owner().name(); !name.isEmpty(); name = upTo('$', name)) {
      JavaClass type = program.world().hierarchy().get(name);
      found.addAll(type.annotations());
      Procedure enclosing = type.enclosingMethod();
      if (enclosing != null) {
        addAround(enclosing, seen, found);
      }
    }
  }

  private static String upTo(char last, String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf(last)));
  }

  /** The annotations on the field or the parameter that an operand has its value from. */
  public static List<Annotation> onValue(Node node, Operand operand) {
    Procedure method = node.procedure();
    return method.code().sourcesOf(node, operand).stream()
        .flatMap(
            source ->
                source.value() instanceof Expression.FieldRead read
                    ? read.field().annotations().stream()
                    : method
                        .parameterAnnotations(source.parameter() - (method.isStatic() ? 0 : 1))
                        .stream())
        .toList();
  }

  /** Visits each name of a rule in the program's {@code SuppressValidPath}s, with its place. */
  public void forEachRuleNamed(BiConsumer<String, String> action) {
    BiConsumer<Object, List<Annotation>> visit =
        (place, annotations) -> {
          for (Annotation annotation : annotations) {
            if (annotation.name().equals(OURS) && !hasNoValue(annotation)) {
              annotation.values("value").forEach(rule -> action.accept(place.toString(), rule));
            }
          }
        };
    for (JavaClass type : program.world().classes()) {
      visit.accept(type, type.annotations());
      type.fields().forEach(field -> visit.accept(field, field.annotations()));
      for (Procedure method : type.methods()) {
        visit.accept(method, method.annotations());
        visit.accept(method, method.parameterAnnotations());
      }
    }
  }
}
