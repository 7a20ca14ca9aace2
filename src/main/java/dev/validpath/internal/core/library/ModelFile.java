package dev.validpath.internal.core.library;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.support.Suggestions;
import dev.validpath.internal.support.TextFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parses the text format of library models, which {@code docs/models.md} describes. */
public final class ModelFile {
  private static final String HEADER = "validpath-models";
  private static final String VERSION = "1";
  private static final Set<String> VERBS =
      EnumSet.range(Effect.STORES, Effect.FAILS).stream()
          .map(Model::spelling)
          .collect(Collectors.toSet());
  private static final Pattern LINE =
      Pattern.compile("([^\\s(]+)\\.([^\\s.(]+)\\s*(?:\\(([^)]*)\\))?(.*)");
  private static final Pattern TYPE = Pattern.compile("[\\p{javaJavaIdentifierPart}.*|\\[\\]-]+");

  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern AROUND_PUNCTUATION = Pattern.compile("\\s*([=,])\\s*");
  private static final Pattern POSITION = Pattern.compile("\\d{1,3}");

  private static final Pattern KIND = Pattern.compile("[a-z][a-z0-9-]*");
  private static final Pattern OPERAND = Pattern.compile("(" + KIND + ":)?(" + POSITION + "|this)");

  /** In place of a method, it stands for all that outside input comes through. */
  private static final String INPUT = "input";

  /**
   * One line of a file.
   *
   * @param className a name or a pattern, as the method is
   * @param parameters simple type names; null for every overload
   */
  public record Entry(
      String className, String method, @Nullable List<String> parameters, Model model) {
    boolean isOfInput() {
      return className.equals("-");
    }

    public int specificity() {
      return method.equals("*") ? 0 : parameters == null ? 1 : 2;
    }

    public boolean matches(String name, String descriptor) {
      return fits(method, name) && takes(descriptor);
    }

    boolean takes(String descriptor) {
      return parameters == null
          || parameters.equals(
              Descriptors.parameters(descriptor).stream().map(Descriptors::simpleName).toList());
    }
  }

  private ModelFile() {}

  /** Parses a whole file, or throws an {@link InputException} that names the line at fault. */
  public static List<Entry> parse(String fileName, String text) {
    List<Entry> entries = new ArrayList<>();
    boolean started = false;
    int number = 0;
    for (String raw : text.lines().toList()) {
      number++;
      int comment = raw.indexOf('#');
      String line = (comment < 0 ? raw : raw.substring(0, comment)).replace('\u00a0', ' ').strip();
      if (line.isEmpty()) {
        continue;
      }
      TextFiles.requireIntact(fileName + ":" + number, line);
      if (started) {
        entries.add(entry(fileName + ":" + number, line));
      } else {
        checkHeader(fileName + ":" + number, line);
        started = true;
      }
    }
    if (!started) {
      checkHeader(fileName, "");
    }
    return entries;
  }

  /** The line after which a call gives no null, or if it gives no object, sets none. */
  public static String silencing(Statement.Call call) {
    boolean givesObject =
        ValueKind.of(Descriptors.result(call.descriptor())) == ValueKind.REFERENCE;
    return Descriptors.parameters(call.descriptor()).stream()
        .map(Descriptors::simpleName)
        .collect(
            Collectors.joining(
                ", ",
                call.owner().name() + "." + call.name() + "(",
                ") " + (givesObject ? Model.Trait.NON_NULL : Model.Trait.OPAQUE).spelling()));
  }

  private static void checkHeader(String where, String line) {
    if (!line.startsWith(HEADER)) {
      throw new InputException(
          where + ": a model file starts with the line '" + HEADER + " " + VERSION + "'");
    }
    String version = line.substring(HEADER.length()).strip();
    if (!version.equals(VERSION)) {
      throw new InputException(
          where
              + ": models of version '"
              + version
              + "' cannot be read; this release reads version "
              + VERSION);
    }
  }

  private static Entry entry(String where, String line) {
    boolean ofInput = line.matches(INPUT + "\\s.*");
    Matcher parts = LINE.matcher(ofInput ? line.replaceFirst(INPUT, "-." + INPUT) : line);
    if (!parts.matches() || parts.group(4).isBlank()) {
      throw new InputException(
          where + ": expected a method and its traits, as in 'java.util.Map.get(Object) nullable'");
    }
    Map<Model.Trait, List<String>> traits = new EnumMap<>(Model.Trait.class);
    String words = AROUND_PUNCTUATION.matcher(parts.group(4).strip()).replaceAll("$1");
    SPACE.splitAsStream(words).forEach(word -> addTrait(where, word, traits));
    if (ofInput && !traits.keySet().equals(Set.of(Model.Trait.TAINT_SOURCE))) {
      throw new InputException(where + ": " + INPUT + " takes taint-source alone");
    }
    String parameters = parts.group(3);
    checkType(where, parts.group(1));
    if (parameters != null) {
      items(parameters).forEach(type -> checkType(where, type));
    }
    List<String> types =
        parameters == null ? null : items(parameters).stream().map(ModelFile::simpleName).toList();
    return new Entry(parts.group(1), parts.group(2), types, new Model(traits));
  }

  /**
   * In a pattern {@code *} is any text, {@code |} parts alternatives, and {@code [A-Z]} is any
   * capital.
   */
  static boolean fits(String pattern, String name) {
    return pattern.equals("*")
        || (isPattern(pattern)
            ? PATTERNS.computeIfAbsent(pattern, ModelFile::compile).matcher(name).matches()
            : pattern.equals(name));
  }

  static boolean isPattern(String name) {
    return name.indexOf('*') >= 0 || name.indexOf('|') >= 0 || name.indexOf('[') >= 0;
  }

  private static Pattern compile(String pattern) {
    return Pattern.compile(
        Pattern.quote(pattern)
            .replace("*", "\\E.*\\Q")
            .replace("|", "\\E|\\Q")
            .replace("[A-Z]", "\\E[A-Z]\\Q"));
  }

  /** A declaration pasted from source code would otherwise match nothing, silently. */
  private static void checkType(String where, String type) {
    if (!TYPE.matcher(type).matches()) {
      throw new InputException(
          where
              + ": '"
              + type
              + "' is not a type; write it as in java.util.List, with no type arguments or parameter name");
    }
  }

  /** A type as it is written in a parameter list, without its package and outer classes. */
  public static String simpleName(String written) {
    String type = written.replace("...", "[]");
    return type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1);
  }

  private static void addTrait(String where, String word, Map<Model.Trait, List<String>> traits) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    List<String> values = equals < 0 ? List.of() : items(word.substring(equals + 1));
    Model.Trait trait;
    try {
      trait = Model.Trait.named(name);
    } catch (InputException e) {
      throw new InputException(where + ": " + e.getMessage());
    }
    String expected =
        switch (trait.takes()) {
          case NONE -> equals < 0 ? null : "no value";
          case KINDS ->
              equals < 0 || (!values.isEmpty() && values.stream().allMatch(KIND.asMatchPredicate()))
                  ? null
                  : "no value, or kinds as in " + name + "=sql,html";
          case OPERANDS ->
              !values.isEmpty() && values.stream().allMatch(OPERAND.asMatchPredicate())
                  ? null
                  : "argument positions from 0 or this, each with a kind or none, as in "
                      + name
                      + "=0,sql:1";
          case NAMES -> values.isEmpty() ? "names, as in " + name + "=toString" : null;
          case ARGUMENTS ->
              !values.isEmpty() && values.stream().allMatch(POSITION.asMatchPredicate())
                  ? null
                  : "argument positions from 0, as in " + name + "=0,1";
        };
    if (expected != null) {
      throw new InputException(where + ": " + name + " takes " + expected);
    }
    if (trait == Model.Trait.BEHAVES) {
      requireKnown(where, "behaviour", String.join(",", values), Behaviour.spellings());
    } else if (trait == Model.Trait.DOES) {
      values.forEach(verb -> requireKnown(where, "verb", verb.replaceFirst("^!", ""), VERBS));
    }
    traits.put(trait, values);
  }

  private static void requireKnown(String where, String kind, String word, Set<String> known) {
    if (!known.contains(word)) {
      throw new InputException(where + ": " + Suggestions.unknown(kind, word, known));
    }
  }

  private static List<String> items(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
