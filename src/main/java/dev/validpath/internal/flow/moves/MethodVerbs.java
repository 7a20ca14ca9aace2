package dev.validpath.internal.flow.moves;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/** What a library method's name says that it does, by the conventions of the JDK. */
enum MethodVerbs {
  /** It keeps its arguments in its receiver. */
  STORES(
      "add|put|set|offer|push|insert|append|replace|merge|compute|complete|obtrude|write|print|update|accept|exchange|transfer|tryTransfer|accumulate|compareAnd|weakCompareAnd|getAnd|lazySet|init|load|format"),

  /** It takes the data of its arguments, and does not keep the objects. */
  EMITS("write|print|log"),

  /** It keeps none of its arguments, whatever becomes of its result. */
  ASKS(
      "contains|remove|retain|equals|indexOf|lastIndexOf|compareTo|is[A-Z]|has[A-Z]|close|wait|assert|require|check"),

  /** Its result says how large or where something is, and carries none of it. */
  MEASURES(
      "(length|size|count|hashCode|identityHashCode|indexOf|lastIndexOf|compare|compareTo|compareToIgnoreCase|capacity|available)$"),

  /** It writes to the arrays and collections that it is given. */
  FILLS(
      "read|get[A-Z].*s$|get$|copy|toArray|drain|decode|encode|digest|doFinal|update|inflate|deflate"),

  /** Its result is a live view of its receiver, or of its first argument. */
  VIEWS(
      "(iterator|listIterator|descending.*|subList|(sub|head|tail)(Set|Map)|reversed|asList|unmodifiable.*|synchronized.*|checked.*|asLifoQueue|.*Entry|clone|wrap|toCompletableFuture)$"),

  /** Its result holds what its function returns, in place of what its receiver holds. */
  MAPS("map|flatMap|thenApply|thenCompose|thenCombine|handle|applyToEither"),

  /** Its function returns a container of results. */
  FLATTENS("flatMap|thenCompose|or$|exceptionallyCompose"),

  /** It gives a map's keys. */
  KEYS(
      "(keySet|keys|propertyNames|stringPropertyNames|.*KeySet|(get|first|last|floor|ceiling|lower|higher)Key)$"),

  /** It fails on bad input with a message that quotes it. */
  PARSES("parse|valueOf|decode|forName|create$|fromString|compile"),

  /** It turns objects into text. */
  PRINTS("toString|deepToString|valueOf|makeConcat|format|print|append|insert|join|log");

  @SuppressWarnings("ImmutableEnumChecker") // A pattern does not change.
  private final Pattern beginning;

  MethodVerbs(String beginning) {
    this.beginning = Pattern.compile(beginning);
  }

  static Set<MethodVerbs> of(String name) {
    Set<MethodVerbs> verbs = EnumSet.allOf(MethodVerbs.class);
    verbs.removeIf(verb -> !verb.beginning.matcher(name).lookingAt());
    return verbs;
  }
}
