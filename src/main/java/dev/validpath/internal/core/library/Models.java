package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.support.Resources;
import dev.validpath.internal.support.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The models of library methods, looked up through the class that a call names. */
public final class Models {
  private static final List<String> BUNDLED =
      List.of(
          "names",
          "inputs",
          "effects",
          "jdk-lang",
          "jdk-util",
          "jdk-io",
          "jdk-other",
          "behaviours",
          "libraries",
          "frameworks",
          "testing");

  private final Map<String, List<ModelFile.Entry>> byClass = new HashMap<>();

  private final Set<Model.Trait> used = EnumSet.noneOf(Model.Trait.class);

  private final Set<String> guards = new HashSet<>();
  private final Set<String> classesWithTaint = new LinkedHashSet<>();

  /** The patterns that stand for several classes. Those of every class are kept under {@code *}. */
  private final Set<String> classPatterns = new LinkedHashSet<>();

  private final Map<JavaClass, List<String>> patternsOf = new HashMap<>();

  /** Of the entries for every class, those whose pattern a method's name fits. */
  private final Map<String, List<ModelFile.Entry>> byName = new HashMap<>();

  private @Nullable List<String> taintOfInput;

  private Models() {}

  /** Reads the user's models alone. */
  public static Models ofUser(List<Path> files) {
    return new Models().with(files);
  }

  /** Reads the bundled models, then the user's, which take precedence. */
  public static Models load(List<Path> userFiles) {
    Models models = new Models();
    models.overlay(bundled());
    return models.with(userFiles);
  }

  private Models with(List<Path> files) {
    files.forEach(file -> overlay(ModelFile.parse(file.toString(), TextFiles.read(file))));
    return this;
  }

  public boolean haveSource() {
    return used.contains(Model.Trait.TAINT_SOURCE) || used.contains(Model.Trait.TAINT_PARAMETER);
  }

  /**
   * The kinds of taint that outside input has, which with none are all; null if it has no taint.
   */
  @Nullable List<String> taintOfInput() {
    return taintOfInput;
  }

  public boolean haveSink() {
    return used.contains(Model.Trait.TAINT_SINK);
  }

  Set<String> classesWithTaint() {
    return classesWithTaint;
  }

  boolean isGuard(String method) {
    return guards.contains(method);
  }

  public static List<ModelFile.Entry> bundled() {
    List<ModelFile.Entry> entries = new ArrayList<>();
    for (String name : BUNDLED) {
      String file = name + ".models";
      entries.addAll(ModelFile.parse(file, Resources.text(Models.class, file)));
    }
    return entries;
  }

  /** Puts the entries before all that are known, with the most specific of them first. */
  private void overlay(List<ModelFile.Entry> entries) {
    entries.stream()
        .sorted(Comparator.comparingInt(ModelFile.Entry::specificity))
        .forEach(this::addFirst);
  }

  private void addFirst(ModelFile.Entry entry) {
    used.addAll(entry.model().traits().keySet());
    if (entry.isOfInput()) {
      taintOfInput = entry.model().values(Model.Trait.TAINT_SOURCE);
      return;
    }
    entry
        .model()
        .values(Model.Trait.NON_NULL_AFTER)
        .forEach(
            name -> guards.add(name.substring(Math.max(name.indexOf('!'), name.indexOf('.')) + 1)));
    if (ModelFile.isPattern(entry.className()) && !entry.className().equals("*")) {
      classPatterns.add(entry.className());
    } else if (entry.model().has(Model.Trait.TAINT_SOURCE)
        || entry.model().has(Model.Trait.TAINT_SINK)) {
      classesWithTaint.add(entry.className());
    }
    byClass.computeIfAbsent(entry.className(), unused -> new ArrayList<>()).add(0, entry);
  }

  /**
   * Merges what is said of a method in a class, in its supertypes, and by patterns. The nearest
   * word wins.
   */
  public Model of(JavaClass owner, String name, String descriptor) {
    Model model = Model.NONE;
    for (JavaClass type : name.equals(JavaClass.CONSTRUCTOR) ? Set.of(owner) : owner.supertypes()) {
      // A wildcard speaks for the class's own methods, not for what a subclass adds.
      model =
          merge(
              model,
              type.name(),
              entry ->
                  entry.matches(name, descriptor)
                      && (entry.specificity() > 0
                          || type == owner
                          || type.declaredMethod(name + descriptor) != null));
    }
    for (String pattern : patternsOf.computeIfAbsent(owner, this::patternsFitting)) {
      model = merge(model, pattern, entry -> entry.matches(name, descriptor));
    }
    List<ModelFile.Entry> general = byName.computeIfAbsent(name, this::generalEntriesFor);
    for (ModelFile.Entry entry : general) {
      model = entry.takes(descriptor) ? model.orElse(entry.model()) : model;
    }
    return model;
  }

  /** Those that name parameters come first. */
  private List<ModelFile.Entry> generalEntriesFor(String name) {
    return byClass.getOrDefault("*", List.of()).stream()
        .filter(entry -> ModelFile.fits(entry.method(), name))
        .sorted(Comparator.comparing(entry -> entry.parameters() == null))
        .toList();
  }

  private List<String> patternsFitting(JavaClass type) {
    return classPatterns.stream().filter(pattern -> ModelFile.fits(pattern, type.name())).toList();
  }

  private Model merge(Model nearer, String className, Predicate<ModelFile.Entry> applies) {
    Model model = nearer;
    for (ModelFile.Entry entry : byClass.getOrDefault(className, List.of())) {
      model = applies.test(entry) ? model.orElse(entry.model()) : model;
    }
    return model;
  }

  /** Returns the name, or throws an {@link InputException} if no trait has it. */
  public static String traitNamed(String name) {
    return Model.Trait.named(name).spelling();
  }
}
