package org.limen.exchange.latex;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.text.FormulaParser;

/** Typesets formulas. */
final class TexMath {

  /** About how many letters of a formula fit on a line. */
  private static final int LINE = 68;

  private static final int SUM = Op.ADD.precedence();
  private static final int PRODUCT = Op.MULTIPLY.precedence();

  private final Model model;
  private final TexNames names;
  private final boolean starred;

  /**
   * @param starred whether a state stands for its disease-free value
   */
  TexMath(Model model, TexNames names, boolean starred) {
    this.model = model;
    this.names = names;
    this.starred = starred;
  }

  static String number(String digits) {
    int e = digits.indexOf('e');
    if (e < 0) {
      return digits.replace("inf", "\\infty").replace("NaN", "\\text{undefined}");
    }
    String power = "10^{" + digits.substring(e + 1) + "}";
    return "1".equals(digits.substring(0, e)) ? power : digits.substring(0, e) + "\\times " + power;
  }

  String of(Expr formula) {
    return of(formula, 0);
  }

  /** Equations under one another, each broken between its terms where it is long. */
  String aligned(List<String> leftSides, List<Expr> rightSides) {
    int room =
        Math.max(LINE / 3, LINE - leftSides.stream().mapToInt(TexMath::width).max().orElse(0));
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < leftSides.size(); i++) {
      rows.add(leftSides.get(i) + " &=" + broken(rightSides.get(i), room));
    }
    return "\\begin{align*}\n  " + String.join(" \\\\\n  ", rows) + "\n\\end{align*}";
  }

  private String broken(Expr formula, int room) {
    List<String> terms = new ArrayList<>();
    if (formula instanceof Apply ratio
        && ratio.op() == Op.DIVIDE
        && width(of(ratio.argument(0))) > room) {
      terms(ratio.argument(0), "", terms);
      terms.addFirst("\\frac{1}{" + of(ratio.argument(1)) + "} \\Bigl(" + terms.removeFirst());
      terms.add(terms.removeLast() + "\\Bigr)");
    } else {
      terms(formula, "", terms);
    }
    StringBuilder out = new StringBuilder();
    int width = 0;
    for (String term : terms) {
      if (width > 0 && width + width(term) > room) {
        out.append(" \\\\\n  &\\quad");
        width = 0;
      }
      width += width(term);
      // What cannot be broken is shrunk, if it turns out too wide.
      out.append(' ')
          .append(
              width(term) > room
                  ? "\\fit{" + Numbers.brief(0.95 * room / LINE) + "}{{}" + term + "}"
                  : term);
    }
    return out.toString();
  }

  /** Roughly how many letters wide it is. */
  static int width(String tex) {
    return tex.replace("\\_", "x")
            .replaceAll("\\\\(mathit|left|right|frac|text\\w*)|[{}_^ ]", "")
            .replaceAll("\\\\([A-Za-z]+|.)", "x")
            .length()
        + 1;
  }

  private void terms(Expr formula, String sign, List<String> found) {
    if (!(formula instanceof Apply sum) || sum.op().precedence() != SUM || "- ".equals(sign)) {
      found.add(sign + (sign.isEmpty() ? of(formula, SUM) : unsigned(formula, PRODUCT)));
      return;
    }
    terms(sum.argument(0), sign, found);
    terms(sum.argument(1), sum.op().symbol() + " ", found);
  }

  private String of(Expr formula, int leastPrecedence) {
    String text =
        switch (formula) {
          case Expr.Constant constant -> constant(constant.value());
          case Expr.Time time -> "t";
          case Expr.Param parameter -> names.of(parameter.name());
          case Expr.StateVar state -> names.of(state.name()) + (starred ? "^{*}" : "");
          case Expr.Delayed read ->
              names.of(read.state().name())
                  + bracketed(of(Apply.of(Op.SUBTRACT, Expr.TIME, read.lag())));
          case Named named -> named(named);
          case Expr.Lookup lookup ->
              names.of(lookup.curve().name()) + bracketed(of(lookup.argument()));
          case Apply apply -> operation(apply);
          case Expr.Query query ->
              throw new IllegalArgumentException("A model holds no " + query.name());
        };
    boolean product = formula instanceof Expr.Constant && text.contains("^");
    return (product ? PRODUCT : ExprPrinter.precedence(formula)) < leastPrecedence
        ? bracketed(text)
        : text;
  }

  /** An operand that follows an operator, where a leading minus needs brackets. */
  private String unsigned(Expr formula, int leastPrecedence) {
    String text = of(formula, leastPrecedence);
    return text.startsWith("-") ? bracketed(text) : text;
  }

  private static String constant(double value) {
    return value == Math.PI
        ? "\\pi"
        : value == Math.E ? "\\mathrm{e}" : number(Numbers.exact(value));
  }

  /** A delayed formula carries its time in its name, as in {@code bite(t - tau)}. */
  private String named(Named named) {
    int bracket = named.name().indexOf('(');
    if (bracket < 0) {
      return names.of(named.name());
    }
    Expr time = FormulaParser.of(model).parse(named.name().substring(bracket), named.name());
    return names.of(named.name().substring(0, bracket)) + bracketed(of(time));
  }

  private String operation(Apply apply) {
    Op op = apply.op();
    Expr first = apply.argument(0);
    Expr last = apply.children().getLast();
    int rank = op.precedence();
    return switch (op) {
      case ADD -> of(first, SUM) + " + " + unsigned(last, SUM);
      case SUBTRACT -> of(first, SUM) + " - " + unsigned(last, PRODUCT);
      case NEGATE -> "-" + unsigned(first, PRODUCT);
      case MULTIPLY -> product(of(first, PRODUCT), unsigned(last, PRODUCT));
      case DIVIDE -> quotient(of(first), first, of(last));
      case POWER -> "{" + of(first, Op.TIGHTEST) + "}^{" + of(last) + "}";
      case NOT -> "\\text{not }" + of(first, Op.TIGHTEST);
      case AND, OR -> of(first, rank) + " \\text{ " + op.symbol() + " } " + of(last, rank);
      case IF -> "\\begin{cases} " + cases(apply) + " \\end{cases}";
      case EXP ->
          width(of(first)) < 16 && !of(first).contains("\\frac")
              ? "\\mathrm{e}^{" + of(first) + "}"
              : "\\exp" + bracketed(of(first));
      case SQRT -> "\\sqrt{" + of(first) + "}";
      case ABS -> "\\left|" + of(first) + "\\right|";
      case FLOOR, CEIL ->
          "\\left\\l" + op.symbol() + " " + of(first) + "\\right\\r" + op.symbol() + "{}";
      case MOD -> bracketed(of(first, PRODUCT) + " \\bmod " + unsigned(last, Op.TIGHTEST));
      case MIN, MAX -> "\\" + op.symbol() + bracketed(of(first) + ", " + of(last));
      case LOG10 -> "\\log_{10}" + bracketed(of(first));
      case ASIN, ACOS, ATAN -> "\\arc" + op.symbol().substring(1) + bracketed(of(first));
      default ->
          op.isComparison()
              ? of(first, SUM) + " " + relation(op) + " " + of(last, SUM)
              : "\\" + op.symbol() + bracketed(of(first));
    };
  }

  private static String product(String left, String right) {
    // Side by side, 2 and 3 would read as 23, and 2 and a half as a mixed number.
    boolean digits =
        Character.isDigit(right.charAt(0)) || right.matches("(?s)(\\{|\\\\frac\\{)\\d.*");
    return left + (digits ? " \\cdot " : "\\,") + right;
  }

  private static String quotient(String above, Expr numerator, String below) {
    boolean signed = above.startsWith("-") && ExprPrinter.precedence(numerator) >= PRODUCT;
    return (signed ? "-\\frac{" + above.substring(1) : "\\frac{" + above) + "}{" + below + "}";
  }

  private String cases(Apply choice) {
    Expr rest = choice.argument(2);
    return of(choice.argument(1))
        + " & \\text{if } "
        + of(choice.argument(0))
        + " \\\\ "
        + (rest instanceof Apply next && next.op() == Op.IF
            ? cases(next)
            : of(rest) + " & \\text{otherwise}");
  }

  private static String relation(Op op) {
    return switch (op) {
      case LESS_OR_EQUAL -> "\\le";
      case GREATER_OR_EQUAL -> "\\ge";
      case EQUAL -> "=";
      case NOT_EQUAL -> "\\ne";
      default -> op.symbol();
    };
  }

  private static String bracketed(String inner) {
    return inner.contains("\\frac") || inner.contains("\\begin")
        ? "\\left(" + inner + "\\right)"
        : "(" + inner + ")";
  }
}
