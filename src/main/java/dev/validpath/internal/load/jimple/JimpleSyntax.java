package dev.validpath.internal.load.jimple;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import sootup.jimple.JimpleParser;

/** Runs SootUp's parser, and says where it stopped if it does. */
final class JimpleSyntax {
  private static final Set<String> LINE_ENDS = Set.of(";", "{", "}", ":", ",");
  private static final int MAX_QUOTE_LENGTH = 60;

  private JimpleSyntax() {}

  /** The syntax tree of each class in a text. */
  static List<JimpleParser.FileContext> parse(String text) {
    List<Token> tokens = JimpleTokens.of(text);
    if (tokens.isEmpty()) {
      throw new JimpleSyntaxException(1, "there is no class");
    }
    List<JimpleParser.FileContext> classes = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < tokens.size(); at++) {
      int type = tokens.get(at).getType();
      depth += type == JimpleParser.L_BRACE ? 1 : 0;
      if ((type == JimpleParser.R_BRACE && --depth == 0) || at == tokens.size() - 1) {
        classes.add(parseClass(tokens.subList(start, at + 1)));
        start = at + 1;
      }
    }
    return classes;
  }

  private static JimpleParser.FileContext parseClass(List<Token> tokens) {
    List<Token> ended = new ArrayList<>(tokens);
    CommonToken end = new CommonToken(Token.EOF, "");
    end.setLine(tokens.get(tokens.size() - 1).getLine());
    ended.add(end);
    JimpleParser parser = new JimpleParser(new CommonTokenStream(new ListTokenSource(ended)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    // The fast mode may reject good text, so only the exact one has the last word.
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return parser.file();
    } catch (ParseCancellationException fast) {
      parser.reset();
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      try {
        return parser.file();
      } catch (ParseCancellationException e) {
        throw fault(
            ended,
            e.getCause() instanceof RecognitionException cause
                ? cause.getOffendingToken()
                : parser.getCurrentToken());
      }
    }
  }

  private static JimpleSyntaxException fault(List<Token> tokens, Token found) {
    if (found.getType() == Token.EOF) {
      return new JimpleSyntaxException(found.getLine(), "the file ends too early");
    }
    Token before = tokens.get(Math.max(0, found.getTokenIndex() - 1));
    // What is missing at the end of a line only shows on the next.
    return before.getLine() < found.getLine() && !LINE_ENDS.contains(before.getText())
        ? new JimpleSyntaxException(before.getLine(), "something is missing after " + quote(before))
        : new JimpleSyntaxException(found.getLine(), "unexpected " + quote(found));
  }

  private static String quote(Token token) {
    String text = token.getText();
    return "'"
        + (text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text)
        + "'";
  }
}
