package dev.validpath.internal.model;

import dev.validpath.internal.text.Resources;
import dev.validpath.internal.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The models of library methods, looked up through the class that a call names. */
public final class Models {
  private static final List<String> BUNDLED =
      List.of(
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

  /** Whether any line has the trait. */
  public boolean use(Model.Trait trait) {
    return used.contains(trait);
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
    byClass.computeIfAbsent(entry.className(), unused -> new ArrayList<>()).add(0, entry);
  }

  /** The lines about a class, those that take precedence first. */
  public List<ModelFile.Entry> about(String className) {
    return Collections.unmodifiableList(byClass.getOrDefault(className, List.of()));
  }
}
