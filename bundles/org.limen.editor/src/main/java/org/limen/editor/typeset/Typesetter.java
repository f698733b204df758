package org.limen.editor.typeset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.TextMetrics;
import org.limen.model.Numbers;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Op;

/** Lays out formulas in one size of type, with real fractions, exponents and tall brackets. */
record Typesetter(TextMetrics metrics, int ink, Face face) {
  /** A formula whose text is longer than this is shown as text, cut short. */
  private static final int LONGEST = 600;

  private static final double GAP = 2;
  private static final int ARC_POINTS = 9;

  /** A formula as its terms, between which a line may break. */
  List<MathBox> terms(Expr formula) {
    String text = ExprPrinter.brief(formula, LONGEST);
    if (text.length() > LONGEST) {
      return List.of(text(text.substring(0, LONGEST / 6) + "…"));
    }
    Deque<MathBox> terms = new ArrayDeque<>();
    Expr rest = formula;
    while (rest instanceof Apply sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)) {
      terms.addFirst(MathBox.row(sign(sum.op() == Op.ADD ? "+" : "−"), factor(sum.argument(1))));
      rest = sum.argument(0);
    }
    terms.addFirst(ranked(rest, terms.isEmpty() ? 0 : Op.ADD.precedence()));
    return List.copyOf(terms);
  }

  MathBox text(String text) {
    double half = face.size() * 0.65;
    return new MathBox(
        metrics.width(text, face),
        half,
        half,
        List.of(new Glyph.Text(text, 0, 0, Glyph.Anchor.START, face, ink)));
  }

  MathBox sign(String symbol) {
    MathBox gap = MathBox.space(face == Face.EXPONENT ? 1 : 2 * GAP);
    return MathBox.row(gap, text(symbol), gap);
  }

  MathBox fraction(MathBox top, MathBox bottom) {
    double width = Math.max(top.width(), bottom.width()) + 2 * GAP;
    MathBox bar = line(width, 0, 0, 0, 0, width, 0);
    return bar.with(
            MathBox.row(MathBox.space((width - top.width()) / 2), top.lowered(-top.below() - GAP)))
        .with(
            MathBox.row(
                MathBox.space((width - bottom.width()) / 2),
                bottom.lowered(bottom.above() + GAP / 2)));
  }

  MathBox raised(MathBox base, MathBox exponent) {
    return MathBox.row(
        base, MathBox.space(1), exponent.lowered(-base.above() + exponent.above() / 2));
  }

  Typesetter small() {
    return new Typesetter(metrics, ink, Face.EXPONENT);
  }

  MathBox box(Expr formula) {
    return switch (formula) {
      case Expr.Constant(double value) -> number(value);
      case Apply apply -> operation(apply);
      case Expr.Delayed read ->
          MathBox.row(
              text(read.state().name()),
              bracketed(box(Apply.of(Op.SUBTRACT, Expr.TIME, read.lag()))));
      default -> text(ExprPrinter.brief(formula, LONGEST).replace('-', '−'));
    };
  }

  private MathBox number(double value) {
    if (value == Math.PI || value == Math.E) {
      return text(value == Math.PI ? "π" : "e");
    }
    String[] parts = Numbers.exact(value).replace('-', '−').replace("inf", "∞").split("e");
    return parts.length == 1
        ? text(parts[0])
        : raised(text(parts[0] + "×10"), small().text(parts[1]));
  }

  private MathBox operation(Apply apply) {
    Op op = apply.op();
    Expr first = apply.argument(0);
    Expr last = apply.children().getLast();
    boolean isSmall = face == Face.EXPONENT;
    return switch (op) {
      case ADD, SUBTRACT -> MathBox.row(terms(apply));
      case MULTIPLY ->
          MathBox.row(
              ranked(first, op.precedence()),
              startsWithNumber(last) ? sign("·") : MathBox.space(GAP),
              factor(last));
      case DIVIDE ->
          isSmall
              ? MathBox.row(ranked(first, op.precedence()), text("/"), ranked(last, Op.TIGHTEST))
              : fraction(box(first), box(last));
      case POWER -> raised(ranked(first, Op.TIGHTEST), small().box(last));
      case EXP -> isSmall ? call(apply) : raised(text("e"), small().box(first));
      case NEGATE -> MathBox.row(text("−"), factor(first));
      case NOT -> MathBox.row(text("not"), MathBox.space(2 * GAP), ranked(first, Op.TIGHTEST));
      case SQRT -> root(box(first));
      case IF -> cases(apply);
      default ->
          op.isFunction()
              ? call(apply)
              : MathBox.row(
                  ranked(first, op.precedence()),
                  sign(relation(op)),
                  ranked(last, op.precedence() + 1));
    };
  }

  private static String relation(Op op) {
    return switch (op) {
      case LESS_OR_EQUAL -> "≤";
      case GREATER_OR_EQUAL -> "≥";
      case EQUAL -> "=";
      case NOT_EQUAL -> "≠";
      default -> op.symbol();
    };
  }

  private static boolean startsWithNumber(Expr formula) {
    return formula instanceof Apply apply && (apply.op() == Op.MULTIPLY || apply.op() == Op.POWER)
        ? startsWithNumber(apply.argument(0))
        : formula instanceof Expr.Constant(double value) && value != Math.PI;
  }

  private MathBox call(Apply apply) {
    List<MathBox> arguments = new ArrayList<>();
    for (Expr argument : apply.children()) {
      arguments.add(
          arguments.isEmpty()
              ? box(argument)
              : MathBox.row(text(","), MathBox.space(2 * GAP), box(argument)));
    }
    return MathBox.row(text(apply.op().symbol()), bracketed(MathBox.row(arguments)));
  }

  private MathBox cases(Apply choice) {
    MathBox yes = box(choice.argument(1));
    MathBox no = box(choice.argument(2));
    double column = Math.max(yes.width(), no.width()) + 6 * GAP;
    MathBox top =
        MathBox.row(
            yes,
            MathBox.space(column - yes.width()),
            text("if"),
            MathBox.space(2 * GAP),
            box(choice.argument(0)));
    MathBox bottom = MathBox.row(no, MathBox.space(column - no.width()), text("otherwise"));
    MathBox both = top.lowered(-top.below() - GAP).with(bottom.lowered(bottom.above() + GAP));
    double up = -both.above();
    double down = both.below();
    MathBox brace =
        line(
            5 * GAP, both.above(), down, 7, up, 4, up + 3, 4, -3, 1, 0, 4, 3, 4, down - 3, 7, down);
    return MathBox.row(brace, both, MathBox.space(GAP));
  }

  private MathBox root(MathBox inside) {
    double top = -inside.above() - 1;
    MathBox sign =
        line(
            9,
            -top,
            inside.below(),
            0,
            1,
            2,
            0,
            4,
            inside.below() - 1,
            8,
            top,
            10 + inside.width(),
            top);
    return MathBox.row(sign, inside, MathBox.space(GAP));
  }

  /** After a sign, so a leading minus needs brackets too. */
  private MathBox factor(Expr formula) {
    Expr lead = formula;
    while (lead instanceof Apply product && product.op() == Op.MULTIPLY) {
      lead = product.argument(0);
    }
    boolean signed = ExprPrinter.precedence(lead) == Op.NEGATE.precedence();
    return signed ? bracketed(box(formula)) : ranked(formula, Op.MULTIPLY.precedence());
  }

  private MathBox ranked(Expr formula, int least) {
    boolean raisedAlready =
        least == Op.TIGHTEST
            && (formula instanceof Apply apply && apply.op() == Op.EXP
                || formula instanceof Expr.Constant(double value)
                    && Numbers.exact(value).contains("e"));
    return ExprPrinter.precedence(formula) < least || raisedAlready
        ? bracketed(box(formula))
        : box(formula);
  }

  MathBox bracketed(MathBox inside) {
    boolean tall = inside.height() > 2 * face.size();
    return tall
        ? MathBox.row(arc(inside, 1), inside, arc(inside, -1))
        : MathBox.row(text("("), inside, text(")"));
  }

  private MathBox arc(MathBox inside, int side) {
    double[] path = new double[2 * ARC_POINTS];
    for (int i = 0; i < ARC_POINTS; i++) {
      double along = 2.0 * i / (ARC_POINTS - 1) - 1;
      path[2 * i] = 4 + side * (4 * along * along - 2);
      path[2 * i + 1] = -inside.above() + (along + 1) / 2 * inside.height();
    }
    return line(8, inside.above(), inside.below(), path);
  }

  private MathBox line(double width, double above, double below, double... path) {
    return new MathBox(width, above, below, List.of(Glyph.Lines.of(Pen.solid(ink, 0.9), path)));
  }
}
