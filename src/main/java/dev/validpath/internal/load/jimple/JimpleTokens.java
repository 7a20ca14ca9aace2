package dev.validpath.internal.load.jimple;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.load.jimple.JimpleScanner.Kind;
import dev.validpath.internal.load.jimple.JimpleScanner.Lexeme;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import sootup.core.jimple.JimpleUtils;
import sootup.jimple.JimpleParser;

/**
 * Makes the tokens for SootUp's parser, in place of its own lexer, which rejects much of what Soot
 * and SootUp print: names that are keywords, quoted or hyphenated, some modifiers, and NaN.
 */
final class JimpleTokens {
  private static final Map<String, Integer> TYPES = tokenTypes();
  private static final Set<String> AFTER_A_NAME =
      Set.of("cmp", "cmpg", "cmpl", "instanceof", "goto", "extends", "implements", "throws");
  private static final Set<String> MODIFIERS =
      Set.of(
          "public",
          "protected",
          "private",
          "static",
          "final",
          "abstract",
          "super",
          "enum",
          "synthetic",
          "strictfp",
          "annotation");

  private final List<Lexeme> lexemes;
  private final boolean[] keyword;
  private final List<Token> tokens = new ArrayList<>();

  private JimpleTokens(List<Lexeme> lexemes) {
    this.lexemes = lexemes;
    keyword = new boolean[lexemes.size()];
  }

  /** The tokens of a text, each with its line, and without one for the end. */
  static List<Token> of(String text) {
    return new JimpleTokens(JimpleScanner.scan(text)).convert();
  }

  private static Map<String, Integer> tokenTypes() {
    Map<String, Integer> types = new HashMap<>();
    for (int type = 1; type <= JimpleParser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = JimpleParser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        types.put(quoted.substring(1, quoted.length() - 1).strip(), type);
      }
    }
    for (String word : List.of("switch", "lookupswitch", "tableswitch")) {
      types.put(word, JimpleParser.SWITCH);
    }
    for (String word : List.of("specialinvoke", "virtualinvoke", "interfaceinvoke")) {
      types.put(word, JimpleParser.NONSTATIC_INVOKE);
    }
    types.put("true", JimpleParser.BOOL_CONSTANT);
    types.put("false", JimpleParser.BOOL_CONSTANT);
    return Map.copyOf(types);
  }

  private List<Token> convert() {
    int end = lexemes.size() - 1;
    // Backwards, because whether a word is a keyword depends on what follows it.
    for (int at = end - 1; at >= 0; at--) {
      keyword[at] = kind(at) == Kind.WORD && isKeyword(at);
    }
    for (int at = 0; at < end; at++) {
      if (kind(at) == Kind.WORD && text(at).equals("interface") && keyword[at]) {
        at = addInterface(at);
      } else {
        add(at);
      }
    }
    return tokens;
  }

  private String text(int at) {
    return at < 0 || at >= lexemes.size() ? "" : lexemes.get(at).text();
  }

  private Kind kind(int at) {
    return at < 0 || at >= lexemes.size() ? Kind.END : lexemes.get(at).kind();
  }

  private boolean isKeyword(int at) {
    String next = text(at + 1);
    boolean standsAlone = startsStatement(at) && next.equals(";");
    return switch (text(at)) {
      case "L" -> false;
      case "null", "true", "false" -> !startsStatement(at) && !isDeclaredName(at);
      case "nop", "breakpoint" -> standsAlone;
      case "return" -> standsAlone || startsOperand(at + 1);
      case "default" -> startsStatement(at) && next.equals(":");
      case "staticinvoke" -> next.equals("<");
      case "newarray", "newmultiarray" -> next.equals("(") && text(at - 1).equals("=");
      case "switch", "lookupswitch", "tableswitch" -> next.equals("(") && startsStatement(at);
      default -> TYPES.containsKey(text(at)) && startsOperand(at + 1);
    };
  }

  private boolean startsStatement(int at) {
    return switch (text(at - 1)) {
      case ";", "{", "}", ":" -> true;
      default -> false;
    };
  }

  /** Whether it follows a type, as the name of a field or a method does. */
  private boolean isDeclaredName(int at) {
    return text(at - 1).equals("]")
        || (kind(at - 1) == Kind.WORD && !TYPES.containsKey(text(at - 1)));
  }

  private boolean startsOperand(int at) {
    return switch (kind(at)) {
      case STRING, FLOAT, INTEGER, MARKER -> true;
      case WORD -> !(keyword[at] && AFTER_A_NAME.contains(text(at)));
      case SYMBOL, END -> false;
    };
  }

  private void add(int at) {
    String text = text(at);
    switch (kind(at)) {
      case WORD -> addWord(at);
      case STRING -> {
        if (isQuotedName(at)) {
          addName(at);
        } else {
          emit(JimpleParser.STRING_CONSTANT, text, at);
        }
      }
      case FLOAT -> emit(JimpleParser.FLOAT_CONSTANT, text.replace("#", ""), at);
      case INTEGER -> addInteger(at);
      case MARKER, SYMBOL, END -> {
        emit(text, at);
        if (text.equals(":") && labelsNothing(at)) {
          emit("nop", at);
          emit(";", at);
        }
      }
    }
  }

  /** The grammar wants a statement of its own after each label. */
  private boolean labelsNothing(int colon) {
    return startsStatement(colon - 1)
        && (text(colon + 1).equals("catch")
            || text(colon + 1).equals("}")
            || text(colon + 2).equals(":"));
  }

  private boolean isQuotedName(int at) {
    return switch (text(at + 1)) {
      case "(", "[", ":", "extends", "implements" -> true;
      default ->
          (startsStatement(at) && kind(at + 1) == Kind.WORD)
              || text(at - 1).equals("]")
              || (kind(at - 1) == Kind.WORD && !keyword[at - 1]);
    };
  }

  private void addWord(int at) {
    String word = text(at);
    if (!keyword[at]) {
      if (!(word.equals("annotation") && text(at + 1).equals("interface"))) {
        addName(at);
      }
    } else if (word.equals("volatile") && declaresMethod(at)) {
      // The two flags share a bit, and Soot prints the one for fields.
      emit("bridge", at);
    } else if (word.equals("tableswitch")) {
      // SootUp would take the cases of a table to be dense and in order.
      emit("lookupswitch", at);
    } else {
      emit(word, at);
    }
  }

  private boolean declaresMethod(int modifier) {
    int at = modifier;
    while (kind(at) != Kind.END && !text(at).equals(";") && !text(at).equals("(")) {
      at++;
    }
    return text(at).equals("(");
  }

  /** SootUp prints some modifiers after {@code interface}. Returns the last lexeme used. */
  private int addInterface(int start) {
    int at = start;
    while (MODIFIERS.contains(text(at + 1)) && startsOperand(at + 2)) {
      at++;
      if (keyword[at]) {
        emit(text(at), at);
      }
    }
    emit("interface", start);
    return at;
  }

  private void addName(int at) {
    try {
      emit(JimpleParser.IDENTIFIER, JimpleUtils.unescape(text(at)), at);
    } catch (RuntimeException e) {
      throw new JimpleSyntaxException(lexemes.get(at).line(), "bad escape in " + text(at));
    }
  }

  private void addInteger(int at) {
    String digits = text(at).replace("-", "").replace("L", "");
    if (text(at).startsWith("-")) {
      emit("-", at);
    }
    boolean hexadecimal = digits.regionMatches(true, 0, "0x", 0, 2);
    emit(
        JimpleParser.DEC_CONSTANT,
        hexadecimal ? new BigInteger(digits.substring(2), 16).toString() : digits,
        at);
    if (text(at).endsWith("L")) {
      emit("L", at);
    }
  }

  private void emit(String literal, int at) {
    emit(requireNonNull(TYPES.get(literal)), literal, at);
  }

  private void emit(int type, String text, int at) {
    CommonToken token = new CommonToken(type, text);
    token.setLine(lexemes.get(at).line());
    token.setCharPositionInLine(0);
    tokens.add(token);
  }
}
