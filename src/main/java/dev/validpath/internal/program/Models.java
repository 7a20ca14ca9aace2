package dev.validpath.internal.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The models of library methods, looked up through the class that a call names. */
public final class Models {
  private static final List<String> BUNDLED =
      List.of("effects", "jdk-lang", "jdk-util", "jdk-io", "libraries");

  private final Map<String, List<ModelFile.Entry>> byClass = new HashMap<>();

  private Models() {}

  /** Reads the bundled models, then the user's, which take precedence. */
  public static Models load(List<Path> userFiles) {
    Models models = new Models();
    models.overlay(bundled());
    userFiles.forEach(
        file -> models.overlay(ModelFile.parse(file.toString(), TextFiles.read(file))));
    return models;
  }

  public static List<ModelFile.Entry> bundled() {
    List<ModelFile.Entry> entries = new ArrayList<>();
    for (String name : BUNDLED) {
      try (InputStream in = requireNonNull(Models.class.getResourceAsStream(name + ".models"))) {
        entries.addAll(
            ModelFile.parse(
                name + ".models", new String(in.readAllBytes(), StandardCharsets.UTF_8)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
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
    byClass.computeIfAbsent(entry.className(), unused -> new ArrayList<>()).add(0, entry);
  }

  /** Merges what is said of the method in the class and its supertypes; the nearest word wins. */
  public Model of(JavaClass owner, String name, String descriptor) {
    Model model = Model.NONE;
    List<JavaClass> types =
        new ArrayList<>(name.equals(JavaClass.CONSTRUCTOR) ? List.of(owner) : owner.supertypes());
    for (JavaClass type : types) {
      for (ModelFile.Entry entry : byClass.getOrDefault(type.name(), List.of())) {
        // A wildcard speaks for the class's own methods, not for what a subclass adds.
        boolean covers =
            entry.specificity() > 0
                || type == owner
                || type.declaredMethod(name + descriptor) != null;
        if (covers && entry.matches(name, descriptor)) {
          model = model.orElse(entry.model());
        }
      }
    }
    return model;
  }
}
