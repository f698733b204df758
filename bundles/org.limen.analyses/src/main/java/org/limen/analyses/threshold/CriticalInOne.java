package org.limen.analyses.threshold;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.Variation;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.index.Wholes;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.Threshold;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/** Where R0 is 1 along one parameter, and R0 as a curve. */
public final class CriticalInOne {
  private static final int CURVE_INTERVALS = 48;
  private static final int DIGITS = 6;

  /** Past this many states, each point of the curve takes seconds. */
  private static final int MANY_STATES = 100;

  private final ChosenPlaces chosen;
  private final Values values;
  private final Variation varied;
  private final Sink sink;

  public CriticalInOne(ChosenPlaces chosen, Sink sink) {
    this.chosen = chosen;
    values = chosen.values();
    varied = chosen.varied();
    this.sink = sink;
  }

  public void emit(Progress progress) {
    String name = chosen.label();
    sink.value("parameter", name);
    Doubts.emitSlips(values.model(), sink);
    CriticalValues found;
    try {
      found =
          CriticalValues.find(
              values, varied.factor().index(), varied.range(), progress.part(0, 0.3));
    } catch (AnalysisException nowhereDefined) {
      sink.missing("critical", nowhereDefined.getMessage());
      throw nowhereDefined;
    }
    sink.value("critical", Data.list(found.values().stream().map(Data::of).toList()));
    sink.value(
        "r0_below_1",
        Data.list(
            found.crossings().stream()
                .map(crossing -> Data.of(crossing.rising() ? "below" : "above"))
                .toList()));
    if (found.crossings().isEmpty()) {
      sayNone(found, progress);
    }
    found
        .crossings()
        .forEach(
            crossing ->
                sink.finding(
                    Finding.headline(Finding.Tone.NEUTRAL, describe(crossing)).about("critical")));
    List<Range> gaps =
        found.undefined().stream()
            .filter(gap -> gap.width() > 1e-3 * varied.range().width())
            .toList();
    if (!gaps.isEmpty()) {
      String where =
          gaps.stream()
              .map(gap -> Numbers.brief(gap.low()) + " to " + Numbers.brief(gap.high()))
              .collect(Collectors.joining(" and "));
      sink.warning(
          "There is no threshold for "
              + name
              + " from "
              + where
              + ". "
              + found.reason().orElseThrow());
    }
    sink.answered();
    Table table = Table.detail("r0", "R0 against " + name, List.of(name, "r0"));
    if (sink.wantsFigures() || sink.wants(table)) {
      Doubts.emitReadings(values.model(), sink);
      emitCurve(found, table, progress.part(0.3, 1));
    }
  }

  private String describe(Scan.Crossing crossing) {
    return "R0 "
        + (crossing.jump() ? "jumps across" : "is")
        + " 1 at "
        + chosen.label()
        + " = "
        + Numbers.significant(crossing.value(), DIGITS)
        + ", and is below 1 for "
        + (crossing.rising() ? "smaller" : "larger")
        + " values.";
  }

  private void sayNone(CriticalValues found, Progress progress) {
    Range range = varied.range();
    String span = Wording.span(chosen.label(), range);
    boolean everywhere = found.growth().values().stream().noneMatch(rate -> rate.isNaN());
    String where =
        everywhere || found.undefined().stream().allMatch(gap -> gap.width() < 1e-3 * range.width())
            ? ""
            : " at which it is defined";
    if (found.growth().values().stream().noneMatch(rate -> rate > 0)) {
      sink.finding(
          Finding.headline(Finding.Tone.GOOD, "R0 is below 1 for every " + span + where + "."));
    } else if (found.bestGrowth() > 0) {
      sink.finding(
          Finding.headline(Finding.Tone.BAD, "No " + span + " is enough: R0 stays above 1."));
      double best = r0At(found.best(), progress);
      if (Double.isFinite(best)) {
        sink.finding(
            Finding.detail(
                "Growth is slowest at "
                    + chosen.label()
                    + " = "
                    + Numbers.brief(found.best())
                    + ", where R0 is "
                    + Numbers.apartFrom(best, 1)
                    + "."));
      }
    } else {
      sink.finding(
          Finding.headline(
              Finding.Tone.MIXED,
              "For " + span + ", R0 is on both sides of 1, but is not defined in between."));
    }
  }

  private void emitCurve(CriticalValues found, Table table, Progress progress) {
    NavigableMap<Double, Double> curve = new TreeMap<>();
    int intervals =
        values.model().states().size() > MANY_STATES ? CURVE_INTERVALS / 6 : CURVE_INTERVALS;
    for (int i = 0; i <= intervals; i++) {
      progress.report(i / (double) intervals);
      double at = varied.range().at(i / (double) intervals);
      curve.put(at, r0At(at, progress));
    }
    found.crossings().stream()
        .filter(crossing -> !crossing.jump())
        .forEach(crossing -> curve.put(crossing.value(), r0At(crossing.value(), progress)));
    Sink.Rows rows = sink.table(table);
    curve.forEach((at, r0) -> rows.add(at, r0));
    String name = chosen.label();
    Figure.Builder figure =
        Figure.builder("r0", table.title())
            .panel(
                Axis.linear(
                    name.equals(varied.name())
                        ? new Wording(values.model()).axis(varied.factor().index())
                        : name),
                Axis.linear("R0").range(0, Double.NaN))
            .add(
                Layer.line(
                        "R0",
                        curve.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                        curve.values().stream().mapToDouble(Double::doubleValue).toArray())
                    .onClick(chosen.useValue()))
            .add(Layer.level("R0 = 1", 1));
    found
        .values()
        .forEach(
            value ->
                figure.add(Layer.point(name + " = " + Numbers.brief(value), value, 1).neutral()));
    double now = varied.factor().in(values);
    if (varied.range().contains(now)
        && chosen.names().size() == 1
        && !Wholes.of(values.model()).isUneven(varied.factor().index(), values)) {
      figure.add(Layer.point("now", now, r0At(now, progress)));
    }
    sink.figure(figure.build());
  }

  private double r0At(double value, Progress progress) {
    try {
      return Threshold.of(varied.factor().set(values, value), progress).r0();
    } catch (AnalysisException | InputException undefined) {
      return Double.NaN;
    }
  }
}
