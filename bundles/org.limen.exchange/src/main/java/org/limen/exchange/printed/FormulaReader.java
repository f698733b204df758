package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.exchange.naming.Calls;
import org.limen.exchange.printed.FormulaTokens.Kind;
import org.limen.exchange.printed.FormulaTokens.Token;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Op;

/** Reads one formula by the rules of print, where a product needs no sign. */
final class FormulaReader {
  private static final int DEEPEST = 60;
  private static final int MOST_TOKENS = 2000;
  private static final Map<String, String> BRACKETS = Map.of("(", ")", "[", "]", "{", "}");
  private static final Map<String, Op> RELATIONS =
      Map.of(
          "<",
          Op.LESS,
          "≤",
          Op.LESS_OR_EQUAL,
          ">",
          Op.GREATER,
          "≥",
          Op.GREATER_OR_EQUAL,
          "=",
          Op.EQUAL,
          "≠",
          Op.NOT_EQUAL);

  private final List<Token> tokens;
  private final Symbols symbols;
  private final Doubts doubts;
  private int position;
  private int depth;
  private int angles;
  private boolean inBars;

  private FormulaReader(List<Token> tokens, Symbols symbols, Doubts doubts) {
    this.tokens = tokens;
    this.symbols = symbols;
    this.doubts = doubts;
  }

  static Expr read(String text, Symbols symbols, Doubts doubts) {
    // Outside brackets, a comma between digits can only be part of a number.
    String plain =
        text.matches(".*(max|min|mod|∈).*")
            ? text
            : text.replaceAll("(?<![\\w.,])(0|\\d{1,3}(?!,\\d{3}(?!\\d))),(?=\\d)", "$1.");
    List<Token> tokens = FormulaTokens.of(plain, symbols.words());
    if (tokens.size() > MOST_TOKENS) {
      throw new Unreadable("A formula has more than " + MOST_TOKENS + " symbols.");
    }
    FormulaReader reader = new FormulaReader(tokens, symbols, doubts);
    Expr formula = reader.sum();
    if (reader.peek().kind() != Kind.END) {
      throw reader.unexpected();
    }
    return formula;
  }

  private Expr condition() {
    Expr all = comparison();
    while (peek().is("and") || peek().is("or")) {
      all = Apply.of(next().is("and") ? Op.AND : Op.OR, all, comparison());
    }
    return all;
  }

  private Expr comparison() {
    Expr left = sum();
    if (accept("∈")) {
      boolean closedBelow = next().is("[");
      Expr low = sum();
      expect(",");
      Expr high = sum();
      boolean closedAbove = next().is("]");
      return Apply.of(
          Op.AND,
          Apply.of(closedBelow ? Op.LESS_OR_EQUAL : Op.LESS, low, left),
          Apply.of(closedAbove ? Op.LESS_OR_EQUAL : Op.LESS, left, high));
    }
    Optional<Expr> chain = Optional.empty();
    while (peek().kind() == Kind.SIGN && RELATIONS.containsKey(peek().text())) {
      Op relation = RELATIONS.get(next().text());
      Expr right = sum();
      Expr link = Apply.of(relation, left, right);
      chain = Optional.of(chain.<Expr>map(before -> Apply.of(Op.AND, before, link)).orElse(link));
      left = right;
    }
    return chain.orElse(left);
  }

  private Expr sum() {
    accept("+");
    Expr sum = product();
    while (peek().is("+") || peek().is("-")) {
      sum = Apply.of(next().is("+") ? Op.ADD : Op.SUBTRACT, sum, product());
    }
    return sum;
  }

  private Expr product() {
    Expr product = signed();
    while (true) {
      if (accept("*")) {
        product = times(product, signed());
      } else if (accept("/")) {
        product = quotient(product);
      } else if (startsFactor()) {
        product = times(product, power());
      } else {
        return product;
      }
    }
  }

  /** With a fraction as its right half, a product is written as the paper would read it out. */
  private static Expr times(Expr left, Expr right) {
    return right instanceof Apply inner && (inner.op() == Op.MULTIPLY || inner.op() == Op.DIVIDE)
        ? Apply.of(inner.op(), times(left, inner.argument(0)), inner.argument(1))
        : Apply.of(Op.MULTIPLY, left, right);
  }

  private Expr quotient(Expr above) {
    Expr below = signed();
    if (!startsFactor()) {
      return Apply.of(Op.DIVIDE, above, below);
    }
    boolean tight = !peek().spaced() && peek().kind() == Kind.SYMBOL;
    Expr rest = power();
    while (startsFactor()) {
      rest = times(rest, power());
    }
    Expr under = Apply.of(Op.DIVIDE, above, times(below, rest));
    Expr beside = times(Apply.of(Op.DIVIDE, above, below), rest);
    String question =
        "Is "
            + Doubts.quoted(ExprPrinter.text(rest))
            + " under the bar, after /"
            + ExprPrinter.text(below)
            + "?";
    return doubts.prefers(question, ExprPrinter.text(under), ExprPrinter.text(beside), tight)
        ? under
        : beside;
  }

  private Expr signed() {
    if (++depth > DEEPEST) {
      throw new Unreadable("A formula is nested more than " + DEEPEST + " deep.");
    }
    Expr value = accept("-") ? Apply.of(Op.NEGATE, signed()) : power();
    depth--;
    return value;
  }

  private Expr power() {
    if (peek().kind() == Kind.SYMBOL && "e".equals(peek().text())) {
      Optional<Expr> exponential = exponential();
      if (exponential.isPresent()) {
        return exponential.get();
      }
    }
    Expr base = primary();
    if (accept("%")) {
      return Apply.of(Op.DIVIDE, base, Algebra.constant(100));
    }
    if (!accept("^")) {
      return base;
    }
    if (peek().is("+") || peek().is("{") && ahead(1).is("+") && ahead(2).is("}")) {
      accept("{");
      next();
      accept("}");
      return Apply.of(Op.MAX, base, Expr.ZERO);
    }
    Expr exponent = signed();
    // I^2(t) is the square of I(t).
    if (base instanceof Expr.Param read && symbols.varies(read) && startsTime()) {
      base = symbols.at(read, bracketed());
    }
    return Apply.of(Op.POWER, base, exponent);
  }

  private Optional<Expr> exponential() {
    if (ahead(1).is("^") && !symbols.words().isState("e")) {
      position += 2;
      boolean bare = peek().is("-");
      return Optional.of(Apply.of(Op.EXP, bare ? tightExponent() : signed()));
    }
    // A PDF gives the exponent of e on the line.
    if (ahead(1).is("-")
        && !ahead(1).spaced()
        && !ahead(2).spaced()
        && !symbols.words().isState("e")
        && !symbols.isDefined("e")) {
      int start = position++;
      Expr exponent = tightExponent();
      String power = "exp(" + ExprPrinter.text(exponent) + ")";
      if (doubts.prefers(
          "Is " + ExprPrinter.text(exponent) + " an exponent of e?",
          power,
          "e is a parameter",
          true)) {
        return Optional.of(Apply.of(Op.EXP, exponent));
      }
      position = start;
    }
    return Optional.empty();
  }

  /** A minus and the factors that follow it with no space, up to the first state. */
  private Expr tightExponent() {
    next();
    Expr exponent = Apply.of(Op.NEGATE, primary());
    while (startsFactor()
        && !peek().spaced()
        && peek().kind() == Kind.SYMBOL
        && !symbols.words().isState(peek().text())) {
      exponent = times(exponent, symbols.named(next().text(), false));
    }
    return exponent;
  }

  private Expr primary() {
    Token token = peek();
    return switch (token.kind()) {
      case NUMBER -> number(next());
      case SYMBOL -> symbol();
      case FUNCTION -> function(FormulaTokens.FUNCTIONS.get(next().text()));
      case SIGN -> group(token);
      case END -> throw unexpected();
    };
  }

  private Expr number(Token token) {
    if (peek().kind() == Kind.NUMBER) {
      throw unexpected();
    }
    return new Expr.Constant(Double.parseDouble(token.text()));
  }

  private Expr symbol() {
    boolean afterTwo =
        position > 0
            && "2"
                .equals(
                    tokens
                        .get(position - (position > 1 && tokens.get(position - 1).is("*") ? 2 : 1))
                        .text());
    String symbol = next().text();
    Expr named = symbols.named(symbol, angles > 0 || afterTwo);
    if (!(named instanceof Expr.Param name) || !peek().is("(") && !peek().is("[")) {
      return named;
    }
    if (symbols.arity(name) > 0) {
      return Calls.of(name.name(), arguments());
    }
    if (ahead(1).text().equals("t") && ahead(2).is(")")) {
      position += 3;
      return symbols.now(name);
    }
    if (symbols.varies(name) && startsTime()) {
      return symbols.at(name, bracketed());
    }
    if (ahead(1).kind() == Kind.SYMBOL
        && symbols.words().isState(ahead(1).text())
        && (ahead(2).is(")") || ahead(2).is(","))
        && !symbols.varies(name)) {
      return symbols.undefinedCall(name, arguments());
    }
    if (startsTime()
        && ahead(2).is("-")
        && angles == 0
        && Character.isUpperCase(symbol.charAt(0))) {
      doubts.note(
          name.name()
              + " has no equation, so "
              + name.name()
              + "(t - …) is taken as a product, not as a delay.");
    }
    return named;
  }

  private boolean startsTime() {
    return (peek().is("(") || peek().is("["))
        && ahead(1).kind() == Kind.SYMBOL
        && "t".equals(ahead(1).text());
  }

  private Expr function(Op op) {
    Optional<Expr> exponent = accept("^") ? Optional.of(signed()) : Optional.empty();
    boolean angular = op == Op.SIN || op == Op.COS || op == Op.TAN;
    angles += angular ? 1 : 0;
    List<Expr> arguments = new ArrayList<>();
    if (peek().kind() == Kind.SIGN && BRACKETS.containsKey(peek().text())) {
      arguments.addAll(arguments());
    } else {
      // In sin ωt the argument runs to the next sign.
      Expr argument = signed();
      while (op != Op.SQRT
          && peek().kind() == Kind.SYMBOL
          && !symbols.words().isState(peek().text())) {
        argument = times(argument, power());
      }
      arguments.add(argument);
    }
    angles -= angular ? 1 : 0;
    while ((op == Op.MIN || op == Op.MAX) && arguments.size() > 2) {
      arguments.add(0, Apply.of(op, arguments.removeFirst(), arguments.removeFirst()));
    }
    if (arguments.size() != op.arity()) {
      throw new Unreadable(
          op.symbol() + " takes " + op.arity() + (op.arity() == 1 ? " argument." : " arguments."));
    }
    Expr value = Apply.of(op, arguments);
    return exponent.<Expr>map(power -> Apply.of(Op.POWER, value, power)).orElse(value);
  }

  private List<Expr> arguments() {
    String closer = BRACKETS.get(next().text());
    List<Expr> arguments = new ArrayList<>();
    do {
      arguments.add(condition());
    } while (accept(","));
    expect(closer);
    return arguments;
  }

  private Expr bracketed() {
    String closer = BRACKETS.get(next().text());
    Expr inside = condition();
    expect(closer);
    return inside;
  }

  private Expr group(Token opening) {
    if (BRACKETS.containsKey(opening.text())) {
      return bracketed();
    }
    if (accept("|")) {
      inBars = true;
      Expr inside = sum();
      inBars = false;
      expect("|");
      return Apply.of(Op.ABS, inside);
    }
    if (accept("⌊")) {
      Expr inside = sum();
      expect("⌋");
      return Apply.of(Op.FLOOR, inside);
    }
    if (accept("⟨")) {
      return choices(0);
    }
    if (accept(String.valueOf(Layout.OPEN))) {
      return stacked();
    }
    throw unexpected();
  }

  private Expr choices(int earlier) {
    Expr value = sum();
    expect("¦");
    if (peek().is("⟩")) {
      next();
      return value;
    }
    if (earlier > DEEPEST) {
      throw new Unreadable("A formula has more than " + DEEPEST + " cases.");
    }
    Expr test = condition();
    if (accept("⟩")) {
      if (earlier == 0) {
        throw new Unreadable("A formula in cases has only one.");
      }
      doubts.note(
          "The last case, for "
              + ExprPrinter.brief(test, 60)
              + ", is taken wherever no other holds.");
      return value;
    }
    expect("¦");
    return Apply.of(Op.IF, test, value, choices(earlier + 1));
  }

  private Expr stacked() {
    Expr above = sum();
    expect(String.valueOf(Layout.BAR));
    Expr below = sum();
    expect(String.valueOf(Layout.CLOSE));
    Expr fraction = Apply.of(Op.DIVIDE, above, below);
    Expr product = times(above, below);
    String question =
        "Is the line break before "
            + Doubts.quoted(ExprPrinter.text(below))
            + " the bar of a fraction?";
    return doubts.prefers(question, ExprPrinter.text(fraction), ExprPrinter.text(product), true)
        ? fraction
        : product;
  }

  private boolean startsFactor() {
    Token token = peek();
    return token.kind() == Kind.SIGN
        ? BRACKETS.containsKey(token.text())
            || token.is("|") && !inBars
            || ("⌊⟨" + Layout.OPEN).contains(token.text())
        : token.kind() != Kind.END;
  }

  private Token peek() {
    return ahead(0);
  }

  private Token ahead(int steps) {
    return tokens.get(Math.min(position + steps, tokens.size() - 1));
  }

  private Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  private boolean accept(String sign) {
    boolean found = peek().is(sign);
    position += found ? 1 : 0;
    return found;
  }

  private void expect(String sign) {
    if (!accept(sign)) {
      throw peek().kind() == Kind.END
          ? new Unreadable("A closing " + sign + " is missing.")
          : unexpected();
    }
  }

  private Unreadable unexpected() {
    return new Unreadable(
        peek().kind() == Kind.END
            ? "The formula breaks off."
            : Doubts.quoted(peek().text()) + " cannot stand where it does.");
  }
}
