package dev.validpath.execution.rich;

import static dev.validpath.execution.Dice.option;

import dev.validpath.execution.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a program of episodes. Each makes some values known, sends control or a value through the
 * JVM or the JDK by a nest of templates, and looks again. No two threads race.
 */
public final class RichWriter {
  private static final List<List<Template>> VEHICLES =
      Stream.of("threads", "reflection", "initializers", "callbacks")
          .map(name -> Template.load(name + ".txt"))
          .toList();
  private static final List<Template> CARRIERS = Template.load("carriers.txt");
  private static final List<Template> SOURCES = Template.load("sources.txt");
  private static final String OPENING =
      """
      import java.io.*;
      import java.lang.invoke.*;
      import java.lang.reflect.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.concurrent.atomic.*;
      import java.util.concurrent.locks.*;
      import java.util.function.*;
      import java.util.stream.*;
      public class %s {
      static class Box { int number; String text; }
      """;

  /** Somewhere that code anywhere in the program can read and write. */
  private record Place(String expression, boolean numeric) {}

  private final Dice dice;
  private final String mainClass;
  private final StringBuilder members = new StringBuilder();
  private final StringBuilder files = new StringBuilder();
  private final List<Place> places = new ArrayList<>();
  private final List<String> features = new ArrayList<>();

  public RichWriter(Dice dice, String mainClass) {
    this.dice = dice;
    this.mainClass = mainClass;
  }

  public String write() {
    List<String> calls = new ArrayList<>();
    for (int count = 2 + dice.below(4); count > 0; count--) {
      features.clear();
      String name = dice.freshName("episode");
      String body = dice.chance(60) ? controlEpisode() : valueEpisode();
      members.append("static void %s() throws Throwable {\n%s}\n".formatted(name, body));
      calls.add(name + "();\n");
    }
    // A failure that a caller handles is never high, so that of the first episode ends main.
    String main =
        "public static void main(String[] args) throws Throwable {\ntry {\n%s} finally {\n%s}\n}\n"
            .formatted(
                calls.get(0),
                calls.stream().skip(1).map(this::shielded).collect(Collectors.joining()));
    return OPENING.formatted(mainClass) + members + main + "}\n" + files;
  }

  private String shielded(String code) {
    return "try {\n%s} catch (Throwable %s) {\n}\n".formatted(code, dice.freshName("e"));
  }

  private String controlEpisode() {
    List<Place> used = Stream.generate(this::place).limit(1 + dice.below(2)).toList();
    StringBuilder text = new StringBuilder();
    used.stream().filter(place -> dice.chance(85)).forEach(place -> text.append(assignment(place)));
    text.append(vehicle(used, dice.below(3) / 2));
    used.forEach(place -> text.append(observation(place.expression(), place.numeric())));
    return text.toString();
  }

  /** Code that has something else run RUN, and may itself do MEANWHILE before that. */
  private String vehicle(List<Place> used, int depth) {
    Template template = instance(dice.pick(dice.pick(VEHICLES)));
    String meanwhile = dice.chance(60) ? assignment(dice.pick(used)) : "";
    Place seen = dice.pick(used);
    String action =
        (dice.chance(70) ? observation(seen.expression(), seen.numeric()) : "")
            + (depth > 0 ? vehicle(used, depth - 1) : "")
            + assignment(dice.pick(used));
    // In a method of its own, the action can stand wherever a statement can.
    String name = dice.freshName("action");
    members.append("static void %s() {\n%s}\n".formatted(name, shielded(action)));
    String run = depth == 0 && dice.chance(40) ? assignment(dice.pick(used)) : name + "();\n";
    return emit(template.with("MEANWHILE\n", meanwhile).with("RUN\n", run));
  }

  private String valueEpisode() {
    boolean numeric = dice.chance(30);
    String type = numeric ? "Integer" : "String";
    Template source = instance(dice.pick(SOURCES));
    String value = dice.freshName("v");
    StringBuilder text = new StringBuilder(pass(source, type, "", value, numeric));
    for (int count = dice.below(4); count > 0; count--) {
      String next = dice.freshName("v");
      text.append(pass(instance(dice.pick(CARRIERS)), type, value, next, numeric));
      value = next;
    }
    return text + observation(numeric ? "(int) " + value : value, numeric);
  }

  private String pass(Template template, String type, String from, String to, boolean numeric) {
    return emit(
        template
            .with("TYPE", type)
            .with("GIVEN", from)
            .with("RESULT", to)
            .with("SOME", literal(numeric))
            .with("OTHER", literal(numeric)));
  }

  private Template instance(Template template) {
    features.add(template.feature());
    return template.with("#", dice.freshName("")).with("MAIN", mainClass);
  }

  private String emit(Template template) {
    members.append(template.members());
    files.append(template.files());
    return template.statements();
  }

  private String literal(boolean numeric) {
    return numeric ? Integer.toString(dice.below(9)) : "\"s" + dice.below(9) + "\"";
  }

  private String assignment(Place place) {
    String value =
        dice.choose(
            option(8, () -> literal(place.numeric())),
            option(!place.numeric(), 5, () -> "null"),
            option(place.numeric(), 2, () -> place.expression() + " + " + literal(true)));
    return (dice.chance(8) ? "if (Probe.flip()) " : "")
        + place.expression()
        + " = "
        + value
        + ";\n";
  }

  private String observation(String value, boolean numeric) {
    String about = " // " + String.join(", ", features) + "\n";
    return "Probe.see("
        + value
        + ");"
        + about
        + (numeric || dice.chance(30) ? "" : value + ".length();" + about);
  }

  private Place place() {
    if (!places.isEmpty() && dice.chance(20)) {
      return dice.pick(places);
    }
    boolean numeric = dice.chance(55);
    String type = numeric ? "int" : "String";
    String name = dice.freshName("f");
    String expression =
        dice.choose(
            option(
                6,
                () ->
                    declare(
                        dice.pick("", "private ", "volatile ")
                            + type
                            + " "
                            + name
                            + dice.pick("", " = " + literal(numeric)),
                        name)),
            option(
                4,
                () ->
                    declare(
                        dice.pick("", "final ") + "Box " + name + " = new Box()",
                        name + (numeric ? ".number" : ".text"))),
            option(
                1,
                () ->
                    declare(
                        type + "[] " + name + " = new " + type + "[2]",
                        name + "[" + dice.below(2) + "]")));
    places.add(new Place(expression, numeric));
    return places.get(places.size() - 1);
  }

  private String declare(String declaration, String expression) {
    members.append("static ").append(declaration).append(";\n");
    return expression;
  }
}
