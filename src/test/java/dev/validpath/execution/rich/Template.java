package dev.validpath.execution.rich;

import dev.validpath.internal.support.Resources;
import java.util.List;
import java.util.stream.Stream;

/**
 * A piece of a program. In its text, {@code #} stands for a number that makes names unique, and a
 * line of {@code ---} starts the members that it adds to the main class. A second such line starts
 * further files, each with its {@code package} line, in which {@code MAIN} is the main class's
 * name.
 *
 * @param feature what it is about, for the report of a failure
 */
record Template(String feature, String text) {
  String statements() {
    return part(0);
  }

  String members() {
    return part(1);
  }

  String files() {
    return part(2);
  }

  Template with(String placeholder, String replacement) {
    return new Template(feature, text.replace(placeholder, replacement));
  }

  private String part(int index) {
    String[] parts = text.split("(?m)^---\n", -1);
    return index < parts.length ? parts[index] : "";
  }

  /** Reads a resource in which each template follows a line such as {@code == its feature}. */
  static List<Template> load(String resource) {
    return Stream.of(Resources.text(Template.class, resource).split("(?m)^== ", -1))
        .skip(1)
        .map(entry -> entry.split("\n", 2))
        .map(entry -> new Template(entry[0], entry[1]))
        .toList();
  }
}
