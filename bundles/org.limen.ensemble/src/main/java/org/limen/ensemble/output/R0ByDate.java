package org.limen.ensemble.output;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.data.Curve;
import org.limen.model.data.Records;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.threshold.season.Standstill;

/**
 * Puts a curve of the time in the place of {@code r0_now()}, for one set of values. It is exact at
 * the times asked for, and straight between points that lie close enough.
 */
public final class R0ByDate {
  private static final Expr.Query QUERY = new Expr.Query(QueryKind.R0_NOW.word(), List.of());
  private static final int INTERVALS = 64;

  /** How far the middle of a straight piece may miss, relative. */
  private static final double STRAIGHT = 1e-4;

  private static final int MOST_HALVINGS = 5;

  /** Past this many points, the rows of the inputs are close enough. */
  private static final int MOST_POINTS = 2000;

  /** The share of an interval before a row at which the last row's value is read. */
  private static final double JUST_BEFORE = 1e-7;

  private final Standstill still;
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();

  private R0ByDate(Standstill still) {
    this.still = still;
  }

  /** Whether any of the formulas asks for it. */
  public static boolean isIn(List<OutputFormula> formulas) {
    return Exprs.parts(formulas.stream().map(OutputFormula::expr).toList()).contains(QUERY);
  }

  /**
   * The formulas with the curve in place.
   *
   * @param times at which it must be exact, besides the ends of the horizon
   */
  public static List<OutputFormula> resolve(
      List<OutputFormula> formulas,
      Values values,
      Horizon horizon,
      DoubleStream times,
      Progress progress) {
    Records.of(values.model())
        .refusal(values.parameters(), horizon.from(), horizon.to())
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    Standstill still = new Standstill(values, progress);
    Range span = new Range(horizon.from(), horizon.to());
    double[] knots =
        Stream.of(
                times,
                still.rows(span.low(), span.high()),
                IntStream.rangeClosed(0, INTERVALS)
                    .mapToDouble(k -> span.at(k / (double) INTERVALS)))
            .flatMapToDouble(each -> each)
            .filter(span::contains)
            .sorted()
            .distinct()
            .toArray();
    Expr curve = new Expr.Lookup(new R0ByDate(still).through(knots), Expr.TIME);
    Substitution inPlace = Substitution.exact(part -> QUERY.equals(part) ? curve : part);
    return formulas.stream()
        .map(each -> new OutputFormula(each.text(), inPlace.apply(each.expr())))
        .toList();
  }

  /** Whether it is read during a run, as in {@code peak(r0_now())}, and not only at the end. */
  static boolean isFollowed(List<OutputFormula> formulas) {
    return Exprs.find(formulas.stream().map(OutputFormula::expr).toList(), Expr.Query.class)
        .stream()
        .anyMatch(query -> Exprs.parts(query.arguments()).contains(QUERY));
  }

  private Curve through(double[] knots) {
    int halvings = knots.length > MOST_POINTS ? 0 : MOST_HALVINGS;
    add(knots[0]);
    for (int k = 1; k < knots.length; k++) {
      double end = still.hasSteps() ? knots[k] - JUST_BEFORE * (knots[k] - knots[k - 1]) : knots[k];
      fill(knots[k - 1], end, halvings);
      if (still.hasSteps()) {
        x.add(knots[k]);
        y.add(still.r0(end));
      }
      add(knots[k]);
    }
    return Curve.lines(QUERY.name(), x.build().toArray(), y.build().toArray());
  }

  /** Adds the points that are needed between two times. */
  private void fill(double from, double to, int halvings) {
    if (halvings == 0) {
      return;
    }
    double middle = (from + to) / 2;
    double straight = (still.r0(from) + still.r0(to)) / 2;
    int further =
        Math.abs(still.r0(middle) - straight) > STRAIGHT * Math.max(1, straight) ? halvings - 1 : 0;
    fill(from, middle, further);
    add(middle);
    fill(middle, to, further);
  }

  private void add(double time) {
    x.add(time);
    y.add(still.r0(time));
  }
}
