package org.limen.analyses.surveillance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;

/** The parts that charts of case counts share, over the periods that are shown. */
record CaseCharts(CaseSeries series, Window shown) {
  static final Action PICK_WINDOW =
      Action.edit("Use this window").setting(CaseInput.WINDOW.name(), "{from}:{to}");

  static final int MOST_PANELS = 32;

  private static final int MOST_GAPS_SHADED = 200;

  /** Starts a figure of small charts, whose title says which places they are if not all fit. */
  static Figure.Builder grid(String id, String title, int places, String which) {
    String shown =
        places > MOST_PANELS ? ": the " + MOST_PANELS + " of " + places + " " + which : "";
    return Figure.builder(id, title + shown).columns(places <= 2 ? 1 : places <= 4 ? 2 : 3);
  }

  static CaseCharts whole(CaseSeries series) {
    return new CaseCharts(series, series.timeline().all());
  }

  /** A window with as much again on each side, so that a drag can widen it. */
  static CaseCharts around(CaseSeries series, Window window) {
    return around(series, window, Math.max(window.length(), 12));
  }

  /** A window with this many periods on each side, as far as the series goes. */
  static CaseCharts around(CaseSeries series, Window window, int margin) {
    return new CaseCharts(
        series,
        new Window(
            Math.max(0, window.first() - margin),
            Math.min(series.size() - 1, window.last() + margin)));
  }

  Axis timeAxis() {
    Timeline timeline = series.timeline();
    Axis axis =
        timeline.isDated() ? Axis.dates("Date") : Axis.linear("Number of the " + timeline.unit());
    return axis.range(start(shown.first()), end(shown.last()));
  }

  /** Starts a panel of the counts as bars, with the gaps shaded. */
  Figure.Builder casesPanel(Figure.Builder figure, boolean asContext) {
    return casesPanel(figure, "", asContext);
  }

  Figure.Builder casesPanel(Figure.Builder figure, String title, boolean asContext) {
    int[] periods = series.reported(shown);
    Layer bars =
        Layer.bars(
            "Reported cases",
            of(periods, this::start),
            of(periods, this::end),
            of(periods, series::count));
    figure.panel(
        title, timeAxis(), Axis.linear("Cases a " + series.timeline().unit()).range(0, Double.NaN));
    series.gaps(shown).stream()
        .limit(MOST_GAPS_SHADED)
        .forEach(gap -> figure.add(span("No report", gap).colorOf("No report")));
    return figure.add(asContext ? bars.neutral() : bars);
  }

  Layer span(String name, Window window) {
    return Layer.span(name, start(window.first()), end(window.last()));
  }

  double start(int period) {
    return series.timeline().position(period);
  }

  double end(int period) {
    return start(period) + (series.timeline().isDated() ? series.timeline().days(period) : 1);
  }

  double middle(int period) {
    return (start(period) + end(period)) / 2;
  }

  static double[] of(int[] periods, IntToDoubleFunction value) {
    return Arrays.stream(periods).mapToDouble(value).toArray();
  }

  static double[] over(Window window, IntToDoubleFunction value) {
    return IntStream.rangeClosed(window.first(), window.last()).mapToDouble(value).toArray();
  }
}
