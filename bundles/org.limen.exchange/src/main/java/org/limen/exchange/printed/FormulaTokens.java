package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.expr.Op;

/** Cuts a formula in the plain notation into numbers, symbols, functions and signs. */
final class FormulaTokens {
  static final Map<String, Op> FUNCTIONS = functions();
  static final Pattern WORD =
      Pattern.compile(
          "(?:‹\\w++›|[\\p{L}\\uFFFD])(?:‹\\w++›|_\\{[^{}]*+}|[\\p{L}\\uFFFD\\d_]){0,200}");

  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:[1-9]\\d{0,2}(?:,\\d{3})++(?![\\d])|\\d++(?:\\.\\d++)?|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern MARK =
      Pattern.compile("\\^(?:\\{[‹(]?([\\p{L}\\d*']{1,8})[›)]?}|([\\p{L}*]))|'");
  private static final Pattern RAISES = Pattern.compile("\\^|-\\S");
  private static final Pattern ENDING =
      Pattern.compile("(.*?)(exp|sqrt|sin|cos|tanh|max|min|ln|log)");
  private static final Map<Character, String> UNSUPPORTED =
      Map.of(
          '∑',
              "a sum over an index. Write its terms out, or use the index statement of the model language",
          '∏', "a product over an index. Write its factors out",
          '∫',
              "an integral. Write a distributed delay as a chain of stages, or a fixed one as I(t - tau)",
          '∂', "a partial derivative. Limen solves equations in time alone",
          '∇', "a derivative in space. Limen solves equations in time alone");

  enum Kind {
    NUMBER,
    SYMBOL,
    FUNCTION,
    SIGN,
    END
  }

  /** One token, and whether a space stands before it. */
  record Token(Kind kind, String text, boolean spaced) {
    boolean is(String sign) {
      return kind == Kind.SIGN && text.equals(sign);
    }
  }

  private final String text;
  private final Words words;
  private final List<Token> tokens = new ArrayList<>();
  private int position;
  private boolean spaced;

  private FormulaTokens(String text, Words words) {
    this.text = text;
    this.words = words;
  }

  static List<Token> of(String text, Words words) {
    FormulaTokens lexer = new FormulaTokens(text, words);
    while (lexer.position < text.length()) {
      lexer.next();
    }
    lexer.add(Kind.END, "");
    return lexer.tokens;
  }

  private void next() {
    char letter = text.charAt(position);
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    Matcher word = WORD.matcher(text).region(position, text.length());
    if (Character.isWhitespace(letter)) {
      spaced = true;
      position++;
    } else if (number.lookingAt()) {
      position = number.end();
      if (!spaced
          && !tokens.isEmpty()
          && tokens.getLast().is(")")
          && words.isPower("…)", number.group())) {
        add(Kind.SIGN, "^");
      }
      add(Kind.NUMBER, number.group().replace(",", ""));
    } else if (word.lookingAt()) {
      position = word.end();
      word(word.group());
    } else if (letter == '\\') {
      throw new Unreadable(
          "Limen does not know the command " + text.substring(position).split("\\s", 2)[0] + ".");
    } else if (UNSUPPORTED.containsKey(letter)) {
      throw new Unreadable("Limen cannot read " + UNSUPPORTED.get(letter) + ".");
    } else {
      position++;
      add(
          letter == '√' ? Kind.FUNCTION : Kind.SIGN,
          letter == '√' ? "sqrt" : String.valueOf(letter));
    }
  }

  private void word(String word) {
    if (List.of("and", "or").contains(word)) {
      add(Kind.SIGN, word);
      return;
    }
    Matcher ending = ENDING.matcher(word);
    if (FUNCTIONS.containsKey(word) && !words.isKnown(word)) {
      add(Kind.FUNCTION, word);
    } else if (text.startsWith("(", position)
        && ending.matches()
        && !words.isKnown(word)
        && !ending.group(1).isEmpty()
        && !ending.group(1).endsWith("_")) {
      words.symbols(ending.group(1)).forEach(symbol -> add(Kind.SYMBOL, symbol));
      add(Kind.FUNCTION, ending.group(2));
    } else if (word.matches(".*[^_]e")
        && !word.matches(".*[a-z]{4}")
        && !words.isKnown(word)
        && RAISES.matcher(text).region(position, text.length()).lookingAt()) {
      words
          .symbols(word.substring(0, word.length() - 1))
          .forEach(symbol -> add(Kind.SYMBOL, symbol));
      add(Kind.SYMBOL, "e");
    } else if (words.endsInPower(word)) {
      words
          .symbols(word.substring(0, word.length() - 1))
          .forEach(symbol -> add(Kind.SYMBOL, symbol));
      add(Kind.SIGN, "^");
      add(Kind.NUMBER, word.substring(word.length() - 1));
    } else {
      List<String> symbols = new ArrayList<>(words.symbols(word));
      symbols.add(marked(symbols.removeLast()));
      symbols.forEach(symbol -> add(Kind.SYMBOL, symbol));
    }
  }

  /** The symbol with what is raised after it, where that is a mark and no power. */
  private String marked(String symbol) {
    Matcher mark = MARK.matcher(text).region(position, text.length());
    if (!mark.lookingAt()) {
      return symbol;
    }
    String whole = symbol + mark.group();
    if (mark.group().contains("'") && words.isState(symbol)) {
      throw new Unreadable(
          "Limen cannot read a derivative, " + symbol + "', on the right of an equation.");
    }
    if (words.isKnown(whole)
        || words.marksStates(mark.group())
        || mark.group().matches(".*[*'‹].*") && !"e".equals(symbol)) {
      position = mark.end();
      return whole;
    }
    return symbol;
  }

  private void add(Kind kind, String spelling) {
    tokens.add(new Token(kind, spelling, spaced));
    spaced = false;
  }

  private static Map<String, Op> functions() {
    Map<String, Op> all =
        new HashMap<>(
            Map.of("log", Op.LN, "arctan", Op.ATAN, "arcsin", Op.ASIN, "arccos", Op.ACOS));
    for (Op op : Op.values()) {
      if (op.isFunction()) {
        all.put(op.symbol(), op);
      }
    }
    return Map.copyOf(all);
  }
}
