package dev.validpath.internal.load.jimple;

import dev.validpath.internal.support.TextFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts Jimple text into words, literals and symbols. It does not know which words are keywords. */
final class JimpleScanner {
  enum Kind {
    STRING,
    FLOAT,
    INTEGER,
    MARKER,
    WORD,
    SYMBOL,
    END
  }

  record Lexeme(Kind kind, String text, int line) {}

  // Soot quotes parts of names, SootUp numbers split locals, and Kotlin has locals like <this>.
  private static final String PART =
      "(?:[\\p{L}\\p{M}\\p{N}\\p{Sc}_]++|\\\\u\\p{XDigit}{4}|'[^'\\r\\n]*+')";
  private static final String WORD =
      "(?:<[\\w?-]++(?: \\w++)?>|[#-]?" + PART + ")(?:[.#]?-*+" + PART + ")*+";
  private static final Pattern NEXT =
      Pattern.compile(
          "(?:[\\s\\h]++|//[^\\r\\n]*+|/\\*(?s:.*?)\\*/)"
              + "|(?<STRING>\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\")"
              + "|(?<FLOAT>-?\\d++\\.\\d++(?:[eE][+-]?\\d++)?[fF]?|#(?:NaN|-?Infinity)[fF]?)"
              + "|(?<INTEGER>-?(?:0[xX]\\p{XDigit}++|\\d++)L?)"
              + "|(?<MARKER><init>|<clinit>|@parameter|@this:|@caughtexception"
              + "|methodhandle:|methodtype:)"
              + "|(?<WORD>"
              + WORD
              + ")|(?<SYMBOL>>>>|<<|>>|[:=!<>]=|[-+*/%&|^<>=,;:.(){}\\[\\]])");

  private final List<Lexeme> lexemes = new ArrayList<>();
  private final Set<String> hyphenated = new HashSet<>();
  private int line = 1;

  private JimpleScanner() {}

  /** The lexemes of a text, the last of which marks its end. */
  static List<Lexeme> scan(String text) {
    return new JimpleScanner().all(text);
  }

  private List<Lexeme> all(String text) {
    Matcher matcher = NEXT.matcher(text);
    int at = 0;
    while (at < text.length()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new JimpleSyntaxException(line, describe(text.codePointAt(at)));
      }
      at += take(matcher);
    }
    lexemes.add(
        new Lexeme(Kind.END, "", lexemes.isEmpty() ? 1 : lexemes.get(lexemes.size() - 1).line()));
    return lexemes;
  }

  /** Records a match, and returns how much of it was used. */
  private int take(Matcher matcher) {
    String text = matcher.group();
    for (Kind kind : Kind.values()) {
      if (kind != Kind.END && matcher.start(kind.name()) >= 0) {
        if (TextFiles.isGarbled(text)) {
          throw new JimpleSyntaxException(line, TextFiles.NOT_UNICODE);
        }
        String used = kind == Kind.WORD ? beforeSubtraction(text) : text;
        lexemes.add(new Lexeme(used.equals("-") ? Kind.SYMBOL : kind, used, line));
        return used.length();
      }
    }
    line += (int) (text + ".").lines().count() - 1;
    return text.length();
  }

  /** A hyphen belongs to the name in {@code package-info}, but not in {@code x = a-b}. */
  private String beforeSubtraction(String word) {
    int hyphen = word.indexOf('-');
    if (hyphen < 0 || hyphenated.contains(word)) {
      return word;
    }
    int assignment = lexemes.size() - (hyphen == 0 ? 2 : 1);
    if (assignment >= 0 && lexemes.get(assignment).text().equals("=") && !follows("new")) {
      return word.substring(0, Math.max(1, hyphen));
    }
    hyphenated.add(word);
    return word;
  }

  private boolean follows(String word) {
    return lexemes.get(lexemes.size() - 1).text().equals(word);
  }

  private static String describe(int character) {
    if (character == '"') {
      return "the string is not closed";
    } else if (TextFiles.isGarbled(Character.toString(character))) {
      return TextFiles.NOT_UNICODE;
    }
    return character > ' ' && character <= '~'
        ? "unexpected '" + Character.toString(character) + "'"
        : String.format(Locale.ROOT, "unexpected character U+%04X", character);
  }
}
