package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.limen.model.Formula;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** Typesets a model's formulas in MathML Core, which browsers draw with no script. */
final class MathMl {
  /** A formula whose text is longer than this is shown as text, cut short. */
  private static final int MAX_LENGTH = 1500;

  private static final Html THIN_SPACE = tag("mspace").with("width", "0.17em");

  private final Symbols symbols;

  MathMl(Model model) {
    symbols =
        new Symbols(
            Stream.of(
                    model.parameterNames(),
                    model.stateNames(),
                    model.formulas().stream().map(Formula::name).toList())
                .flatMap(List::stream)
                .toList());
  }

  static Html math(Html... content) {
    return tag("math", content).with("displaystyle", "true");
  }

  static Html operator(String symbol) {
    return tag("mo", symbol);
  }

  Html symbol(String name) {
    return symbols.of(name);
  }

  /** Each term of a sum is an element of its own, since browsers break no line inside one. */
  Html formula(Expr expr) {
    String text = ExprPrinter.brief(expr, MAX_LENGTH);
    if (text.length() > MAX_LENGTH) {
      return tag("code", text);
    }
    return Html.join(
        terms(expr).stream().map(term -> Html.join(math(term), new Html("<wbr>"))).toList());
  }

  private List<Html> terms(Expr expr) {
    Deque<Html> terms = new ArrayDeque<>();
    Expr rest = expr;
    while (rest instanceof Apply sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)) {
      Html sign = operator(sum.op() == Op.ADD ? "+" : "−").with("form", "infix");
      terms.addFirst(Html.join(sign, operand(sum.argument(1), Op.MULTIPLY.precedence())));
      rest = sum.argument(0);
    }
    terms.addFirst(bracketed(rest, terms.isEmpty() ? 0 : Op.ADD.precedence()));
    return List.copyOf(terms);
  }

  private Html row(Expr expr) {
    return switch (expr) {
      case Expr.Constant number -> number(number.value());
      case Expr.Time time -> tag("mi", "t");
      case Expr.Param parameter -> symbol(parameter.name());
      case Expr.StateVar state -> symbol(state.name());
      case Named named -> named(named);
      case Expr.Delayed delayed ->
          call(
              symbol(delayed.state().name()),
              List.of(Apply.of(Op.SUBTRACT, Expr.TIME, delayed.lag())));
      case Expr.Lookup lookup -> call(symbol(lookup.curve().name()), lookup.children());
      case Expr.Query query -> call(tag("mi", query.name()), query.arguments());
      case Apply apply -> operation(apply);
    };
  }

  /** A delayed formula carries its argument in its name, as in {@code bite(t - tau)}. */
  private Html named(Named named) {
    List<Html> parts = new ArrayList<>();
    for (String token : named.name().split(" |(?<=[()*/^,])|(?=[()*/^,])")) {
      if (token.matches("[\\p{L}_].*")) {
        parts.add(symbol(token));
      } else if (!token.isEmpty()) {
        boolean number = Character.isDigit(token.charAt(0));
        parts.add(
            number
                ? tag("mn", token)
                : operator(token.replace('-', '−').replace('*', '⋅')).with("stretchy", "false"));
      }
    }
    return tag("mrow", parts);
  }

  private Html operation(Apply apply) {
    Op op = apply.op();
    Expr first = apply.argument(0);
    return switch (op) {
      case ADD, SUBTRACT -> tag("mrow", terms(apply));
      case MULTIPLY -> product(first, apply.argument(1));
      case DIVIDE -> tag("mfrac", row(first), row(apply.argument(1)));
      case POWER ->
          tag(
              "msup",
              isAtom(first) ? row(first) : fenced("(", row(first), ")"),
              row(apply.argument(1)));
      case NEGATE -> tag("mrow", operator("−"), operand(first, Op.MULTIPLY.precedence()));
      case NOT -> tag("mrow", tag("mtext", "not\u00A0"), operand(first, Op.TIGHTEST));
      case SQRT -> tag("msqrt", row(first));
      case ABS -> fenced("|", row(first), "|");
      case FLOOR -> fenced("⌊", row(first), "⌋");
      case CEIL -> fenced("⌈", row(first), "⌉");
      case IF -> cases(apply);
      case LOG10 -> call(tag("msub", tag("mi", "log"), tag("mn", "10")), apply.children());
      default -> op.isFunction() ? call(tag("mi", op.symbol()), apply.children()) : relation(apply);
    };
  }

  private Html product(Expr left, Expr right) {

    Expr before = edge(left, 1);
    Expr after = edge(right, 0);
    // "2 3" would read as one number, and "2" before a fraction as a mixed one.
    boolean needsSign =
        after instanceof Expr.Constant number && number.value() != Math.PI
            || before instanceof Expr.Constant
                && after instanceof Apply next
                && next.op() == Op.DIVIDE
            || isWord(before)
            || isWord(after);
    return tag(
        "mrow",
        bracketed(left, Op.MULTIPLY.precedence()),
        needsSign ? operator("⋅") : THIN_SPACE,
        operand(right, Op.MULTIPLY.precedence()));
  }

  /** The first factor of a product with side 0, and the last with side 1. */
  private static Expr edge(Expr expr, int side) {
    if (expr instanceof Apply apply
        && (apply.op() == Op.MULTIPLY || apply.op() == Op.NEGATE && side == 1)) {
      return edge(apply.argument(Math.min(side, apply.op().arity() - 1)), side);
    }
    return expr instanceof Apply power && power.op() == Op.POWER
        ? edge(power.argument(0), side)
        : expr;
  }

  private boolean isWord(Expr expr) {
    return switch (expr) {
      case Expr.Param parameter -> symbols.isWord(parameter.name());
      case Expr.StateVar state -> symbols.isWord(state.name());
      case Expr.Delayed delayed -> symbols.isWord(delayed.state().name());
      case Expr.Lookup lookup -> symbols.isWord(lookup.curve().name());
      case Named named -> symbols.isWord(named.name().replaceFirst("\\(.*", ""));
      default -> false;
    };
  }

  private Html relation(Apply apply) {
    Html sign =
        switch (apply.op()) {
          case AND, OR -> tag("mtext", "\u00A0" + apply.op().symbol() + "\u00A0");
          case LESS_OR_EQUAL -> operator("≤");
          case GREATER_OR_EQUAL -> operator("≥");
          case EQUAL -> operator("=");
          case NOT_EQUAL -> operator("≠");
          default -> operator(apply.op().symbol());
        };
    int least = apply.op().precedence() + (apply.op().isComparison() ? 1 : 0);
    return tag(
        "mrow", bracketed(apply.argument(0), least), sign, bracketed(apply.argument(1), least));
  }

  private Html cases(Apply choice) {
    Html yes =
        tag(
            "mtr",
            tag("mtd", row(choice.argument(1))),
            tag("mtd", tag("mtext", "if\u00A0"), row(choice.argument(0))));
    Html no =
        tag("mtr", tag("mtd", row(choice.argument(2))), tag("mtd", tag("mtext", "otherwise")));
    return fenced("{", tag("mtable", yes, no), "}");
  }

  private Html call(Html name, List<Expr> arguments) {
    List<Html> listed = new ArrayList<>();
    for (Expr argument : arguments) {
      listed.add(Html.join(listed.isEmpty() ? Html.NONE : operator(","), row(argument)));
    }
    return tag("mrow", name, fenced("(", Html.join(listed), ")"));
  }

  /** As {@link #bracketed}, and a leading minus gets brackets too, since a sign precedes it. */
  private Html operand(Expr expr, int leastPrecedence) {
    return isSigned(expr) ? fenced("(", row(expr), ")") : bracketed(expr, leastPrecedence);
  }

  private static boolean isSigned(Expr expr) {
    return expr instanceof Apply product && product.op() == Op.MULTIPLY
        ? isSigned(product.argument(0))
        : ExprPrinter.precedence(expr) == Op.NEGATE.precedence();
  }

  private Html bracketed(Expr expr, int leastPrecedence) {
    return ExprPrinter.precedence(expr) < leastPrecedence ? fenced("(", row(expr), ")") : row(expr);
  }

  private static boolean isAtom(Expr expr) {
    return ExprPrinter.precedence(expr) == Op.TIGHTEST
        && !(expr instanceof Expr.Constant number && Numbers.exact(number.value()).contains("e"));
  }

  static Html fenced(String open, Html content, String close) {
    // Stretched brackets stand wide apart, so they are kept for what is tall.
    String tall =
        Boolean.toString(
            content.markup().contains("<mfrac") || content.markup().contains("<mtable"));
    return tag(
        "mrow",
        operator(open).with("stretchy", tall),
        content,
        operator(close).with("stretchy", tall));
  }

  private static Html number(double value) {
    if (value < 0) {
      return tag("mrow", operator("−"), number(-value));
    }
    if (value == Math.PI || value == Math.E || Double.isInfinite(value)) {
      return tag("mi", value == Math.PI ? "π" : value == Math.E ? "e" : "∞")
          .with("mathvariant", "normal");
    }
    String[] parts = Numbers.exact(value).split("e");
    if (parts.length == 1) {
      return tag("mn", parts[0]);
    }
    Html power = tag("msup", tag("mn", "10"), number(Integer.parseInt(parts[1])));
    return tag("mrow", tag("mn", parts[0]), operator("×"), power);
  }
}
