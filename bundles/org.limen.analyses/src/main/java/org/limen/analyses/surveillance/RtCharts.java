package org.limen.analyses.surveillance;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.limen.analyses.surveillance.RtMethod.Estimate;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.Interval;

/**
 * Rt with its interval, above the bars of the cases. A drag across any panel picks a window.
 *
 * @param place what the title says of the chosen rows
 */
record RtCharts(CaseCharts charts, RtMethod method, String place) {
  private static final String CHOSEN = "Rt in the window";

  Figure series(List<Estimate> estimates) {
    Figure.Builder figure = rtPanel(estimates, 1);
    sliding(figure, estimates, "Rt, 95% interval");
    return charts
        .casesPanel(figure.onDrag(CaseCharts.PICK_WINDOW), true)
        .onDrag(CaseCharts.PICK_WINDOW)
        .build();
  }

  /** Adds the panel of one place among many. */
  void small(Figure.Builder figure, String title, List<Estimate> estimates, double top) {
    figure
        .panel(title, charts.timeAxis().labelled(""), Axis.linear("").range(0, top))
        .add(Layer.level("", 1));
    sliding(figure, estimates, "Rt, 95% interval");
  }

  Figure windowAlone(Window window) {
    return withWindow(charts.casesPanel(start(), true), window).build();
  }

  Figure window(Estimate estimate, List<Estimate> context) {
    Window window = estimate.window();
    Interval rt = estimate.rt();
    Figure.Builder figure = withWindow(rtPanel(context, rt.high()), window);
    double[] ends = {charts.start(window.first()), charts.end(window.last())};
    figure
        .add(Layer.band(CHOSEN, ends, twice(rt.low()), twice(rt.high())))
        .add(Layer.line(CHOSEN, ends, twice(rt.value())));
    if (!context.isEmpty()) {
      sliding(figure, context, "Sliding Rt");
    }
    withWindow(charts.casesPanel(figure, true), window);
    double[] times = CaseCharts.over(window, charts::middle);
    switch (method) {
      case GrowthMethod growth -> figure.add(curve(estimate, times));
      case RenewalMethod renewal ->
          figure.add(Layer.line("Expected cases", times, renewal.expected(window)).colorOf(CHOSEN));
      case CumulativeMethod cumulative ->
          withWindow(figure.panel(charts.timeAxis(), Axis.linear("Running total")), window)
              .add(
                  Layer.points("Reported total", times, cumulative.curve().totals(window))
                      .neutral())
              .add(curve(estimate, times));
    }
    return figure.build();
  }

  /** How well each end of the window fits, which shows whether the best one wins clearly. */
  Figure search(List<GrowthFit> fits, Window best) {
    double[] ends = fits.stream().mapToDouble(fit -> charts.end(fit.window().last())).toArray();
    return Figure.builder("search", "R² by the window's end")
        .panel(charts.timeAxis(), Axis.linear("R²"))
        .add(charts.span("Best window", best))
        .add(Layer.points("R²", ends, fits.stream().mapToDouble(GrowthFit::rSquared).toArray()))
        .build();
  }

  private Figure.Builder start() {
    String title =
        switch (method) {
          case GrowthMethod growth -> "Rt from the growth of new cases";
          case RenewalMethod renewal -> "Rt from the renewal equation";
          case CumulativeMethod cumulative ->
              "Rt from the running total, which cannot show a decline";
        };
    return Figure.builder("rt", title + place);
  }

  /** The axis leaves out the few huge intervals that near-empty windows give. */
  private Figure.Builder rtPanel(List<Estimate> estimates, double mustShow) {
    double[] highs =
        estimates.stream().mapToDouble(estimate -> estimate.rt().high()).sorted().toArray();
    double cap =
        Math.max(
            1.2 * Math.max(1, mustShow),
            highs.length == 0 ? 0 : 2 * highs[(int) (0.8 * highs.length)]);
    double top = highs.length == 0 || highs[highs.length - 1] > cap ? cap : Double.NaN;
    return start()
        .panel(charts.timeAxis(), Axis.linear("Rt").range(0, top))
        .add(Layer.level("Rt = 1", 1));
  }

  private Figure.Builder withWindow(Figure.Builder figure, Window window) {
    return figure.add(charts.span("Window", window)).onDrag(CaseCharts.PICK_WINDOW);
  }

  private Layer curve(Estimate estimate, double[] times) {
    GrowthFit fit = estimate.fit().orElseThrow();
    Timeline timeline = charts.series().timeline();
    return Layer.line(
            "Fitted curve",
            times,
            CaseCharts.over(
                fit.window(),
                i ->
                    method instanceof CumulativeMethod
                        ? fit.total(timeline, i)
                        : fit.cases(timeline, i)))
        .colorOf(CHOSEN);
  }

  private void sliding(Figure.Builder figure, List<Estimate> estimates, String name) {
    double[] times = CaseCharts.over(charts.shown(), charts::middle);
    figure.add(
        Layer.band(
            name, times, column(estimates, Interval::low), column(estimates, Interval::high)));
    figure.add(Layer.line(name, times, column(estimates, Interval::value)));
  }

  private double[] column(List<Estimate> estimates, ToDoubleFunction<Interval> part) {
    double[] column = new double[charts.shown().length()];
    Arrays.fill(column, Double.NaN);
    estimates.forEach(
        estimate ->
            column[estimate.window().last() - charts.shown().first()] =
                part.applyAsDouble(estimate.rt()));
    return column;
  }

  private static double[] twice(double value) {
    return new double[] {value, value};
  }
}
