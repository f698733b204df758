package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.Variation;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.critical.CriticalCurve;

/** The curve on which R0 is 1 in two parameters. */
public record CriticalInTwo(Values values, Variation across, Variation up, Sink sink) {
  private static final int CELLS = 24;

  public void emit(Progress progress) {
    CriticalCurve curve =
        new CriticalCurve(
            values,
            across.factor().index(),
            across.range(),
            up.factor().index(),
            up.range(),
            CELLS,
            progress);
    Sink.Rows rows =
        sink.table(
            Table.primary("curve", "Where R0 is 1", List.of(across.name(), up.name(), "piece")));
    List<Data> pieces = new ArrayList<>();
    for (List<CriticalCurve.Point> line : curve.lines()) {
      pieces.add(
          Data.list(
              line.stream()
                  .map(
                      point ->
                          Data.fields().with(across.name(), point.x()).with(up.name(), point.y()))
                  .toList()));
      line.forEach(point -> rows.add(point.x(), point.y(), pieces.size()));
    }
    sink.value("curves", Data.list(pieces));
    curve
        .gaps()
        .ifPresent(reason -> sink.warning("There is no threshold in a part of the map. " + reason));
    Wording words = new Wording(values.model());
    Figure.Builder figure =
        Figure.builder("curve", "Where R0 is 1").panel(axis(across, words), axis(up, words));
    curve
        .lines()
        .forEach(
            line ->
                figure.add(
                    Layer.line(
                        "R0 = 1",
                        column(line, CriticalCurve.Point::x),
                        column(line, CriticalCurve.Point::y))));
    boolean anyAbove = label(figure, curve, true);
    boolean anyBelow = label(figure, curve, false);
    figure.add(Layer.point("now", across.factor().in(values), up.factor().in(values)));
    sink.figure(figure.build());
    sink.finding(summary(curve, anyAbove, anyBelow));
  }

  private Finding summary(CriticalCurve curve, boolean anyAbove, boolean anyBelow) {
    String both = across.name() + " and " + up.name();
    if (!anyAbove || !anyBelow) {
      return anyAbove
          ? Finding.headline(
              Finding.Tone.BAD, "No " + both + " in these ranges are enough: R0 stays above 1.")
          : Finding.headline(
              Finding.Tone.GOOD, "R0 is below 1 for all " + both + " in these ranges.");
    }
    if (curve.lines().size() != 1) {
      return Finding.detail(
          "The curve on which R0 is 1 has " + curve.lines().size() + " pieces in " + both + ".");
    }
    List<CriticalCurve.Point> line = curve.lines().getFirst();
    return Finding.detail(
        "R0 is 1 on a curve from "
            + describe(line.getFirst())
            + " to "
            + describe(line.getLast())
            + ".");
  }

  private String describe(CriticalCurve.Point point) {
    return "("
        + across.name()
        + " "
        + Numbers.brief(point.x())
        + ", "
        + up.name()
        + " "
        + Numbers.brief(point.y())
        + ")";
  }

  private static Axis axis(Variation varied, Wording words) {
    return Axis.linear(words.axis(varied.factor().index()))
        .range(varied.range().low(), varied.range().high());
  }

  private static double[] column(
      List<CriticalCurve.Point> line, ToDoubleFunction<CriticalCurve.Point> coordinate) {
    return line.stream().mapToDouble(coordinate).toArray();
  }

  /** Names one side of the curve where it has most room. Says whether that side exists. */
  private static boolean label(Figure.Builder figure, CriticalCurve curve, boolean growing) {
    int most = -1;
    Layer note = null;
    for (int column = 0; column <= CELLS; column++) {
      for (int row = 0; row <= CELLS; row++) {
        int room = room(curve, column, row, growing);
        if (room > most) {
          most = room;
          note = Layer.note(growing ? "R0 above 1" : "R0 below 1", curve.x(column), curve.y(row));
        }
      }
    }
    if (most > 0) {
      figure.add(note);
    }
    return most >= 0;
  }

  /**
   * The half-width of the largest square on that side around a node; -1 if the node is not on it.
   */
  private static int room(CriticalCurve curve, int column, int row, boolean growing) {
    int reach = Math.min(Math.min(column, CELLS - column), Math.min(row, CELLS - row));
    for (int half = 0; half <= reach; half++) {
      for (int i = column - half; i <= column + half; i++) {
        for (int j = row - half; j <= row + half; j++) {
          if (!(growing ? curve.growth(i, j) > 0 : curve.growth(i, j) <= 0)) {
            return half - 1;
          }
        }
      }
    }
    return reach;
  }
}
