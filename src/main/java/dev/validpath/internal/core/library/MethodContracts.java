package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Model.Trait;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads {@code Contract}, {@code EnsuresNonNull}, {@code EnsuresNonNullIf} and {@code
 * RequiresNonNull}. What they say of values becomes a model.
 */
public final class MethodContracts {
  private MethodContracts() {}

  static Model modelOf(Procedure method) {
    Model model = Model.NONE;
    for (String clause :
        values(method, "Contract")
            .flatMap(text -> Stream.of(text.replace(" ", "").split(";", -1)))
            .toList()) {
      model = model.orElse(ofClause(clause, model));
    }
    for (Annotation annotation : method.annotations()) {
      List<String> positions =
          expressionsOf(annotation)
              .filter(each -> each.matches("#[1-9][0-9]?"))
              .map(each -> Integer.toString(Integer.parseInt(each.substring(1)) - 1))
              .toList();
      if (!positions.isEmpty() && annotation.name().startsWith("EnsuresNonNull")) {
        model =
            model.with(
                annotation.name().equals("EnsuresNonNull")
                    ? Trait.CHECKS_NON_NULL
                    : annotation.sets("result", false) ? Trait.TRUE_FOR_NULL : Trait.FALSE_FOR_NULL,
                positions);
      }
    }
    List<String> guards =
        method.descriptor().startsWith("()") && Annotations.isNullable(method)
            ? method.owner().methods().stream()
                .flatMap(
                    other ->
                        other.annotations().stream()
                            .filter(
                                each ->
                                    each.name().startsWith("EnsuresNonNull")
                                        && expressionsOf(each)
                                            .anyMatch((method.name() + "()")::equals))
                            .map(each -> (each.sets("result", false) ? "!" : "") + other.name()))
                .toList()
            : List.of();
    return guards.isEmpty() ? model : model.with(Trait.NON_NULL_AFTER, guards);
  }

  static boolean isGuard(Procedure method) {
    return method.annotations().stream().anyMatch(each -> each.name().startsWith("EnsuresNonNull"));
  }

  /** Whether a clause says when the result is not null, which overrules its declaration. */
  static boolean qualifiesResult(Procedure method) {
    return values(method, "Contract")
        .anyMatch(text -> text.matches(".*-> *(!null|new|this|param\\d+).*"));
  }

  /**
   * A clause such as {@code _,null->false}. One that needs several arguments to be just so says
   * nothing here.
   */
  private static Model ofClause(String clause, Model earlier) {
    String[] sides = clause.split("->", -1);
    List<String> arguments = List.of(sides[0].split(",", -1));
    List<String> named =
        IntStream.range(0, arguments.size())
            .filter(i -> !arguments.get(i).matches("_?"))
            .mapToObj(Integer::toString)
            .toList();
    String condition =
        named.stream()
            .map(i -> arguments.get(Integer.parseInt(i)))
            .distinct()
            .collect(Collectors.joining(","));
    Trait trait =
        sides.length != 2 || (named.size() > 1 && !condition.equals("!null"))
            ? null
            : switch (condition + "->" + sides[1]) {
              case "null->false" -> Trait.FALSE_FOR_NULL;
              case "null->true" -> Trait.TRUE_FOR_NULL;
              case "null->fail" -> Trait.CHECKS_NON_NULL;
              case "false->fail" -> Trait.CHECKS_TRUE;
              case "true->fail" -> Trait.CHECKS_FALSE;
              case "!null->!null", "!null->new", "!null->param1" -> Trait.MAY_RETURN;
              case "->fail" -> earlier.equals(Model.NONE) ? Trait.NEVER_RETURNS : null;
              default -> null;
            };
    return trait == null ? Model.NONE : Model.NONE.with(trait, named);
  }

  /** Whether its callers must have set this field of its object. */
  public static boolean requires(Procedure method, Field field) {
    return values(method, "RequiresNonNull").anyMatch(field.name()::equals);
  }

  /** Whether this field of its object is set once it has returned. */
  public static boolean ensures(Procedure method, Field field) {
    return values(method, "EnsuresNonNull").anyMatch(field.name()::equals);
  }

  private static Stream<String> values(Procedure method, String annotation) {
    return method.annotations().stream()
        .filter(each -> each.name().equals(annotation))
        .flatMap(MethodContracts::expressionsOf);
  }

  private static Stream<String> expressionsOf(Annotation annotation) {
    return Stream.concat(
            annotation.values("value").stream(), annotation.values("expression").stream())
        .map(each -> each.replaceFirst("^this[.]", ""));
  }
}
