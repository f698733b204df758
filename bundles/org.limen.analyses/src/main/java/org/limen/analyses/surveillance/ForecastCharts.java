package org.limen.analyses.surveillance;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.limen.analyses.surveillance.ForecastReport.Outlook;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.forecast.Forecast;

/** Forecasts as a fan after the bars of the recent counts. */
record ForecastCharts(Optional<Double> alert) {
  private static final String MEDIAN = "Forecast";

  /** How far back the counts are shown: over a year for one place, and less in a small chart. */
  private static final int DAYS_SHOWN = 450;

  private static final int DAYS_SHOWN_SMALL = 180;

  Figure figure(List<Outlook> outlooks, boolean ofMany) {
    String name = outlooks.getFirst().place().name();
    Figure.Builder figure =
        ofMany
            ? CaseCharts.grid(
                "forecast",
                "Forecast by place",
                outlooks.size(),
                alert.isPresent() ? "likeliest to pass the alert level" : "with the most cases")
            : Figure.builder("forecast", "Forecast" + (name.isEmpty() ? "" : ": " + name));
    outlooks.stream()
        .limit(CaseCharts.MOST_PANELS)
        .forEach(outlook -> panel(figure, outlook, ofMany));
    return figure.build();
  }

  private void panel(Figure.Builder figure, Outlook outlook, boolean small) {
    Timeline timeline = outlook.timeline();
    CaseSeries counts = outlook.place().series();
    CaseSeries padded =
        new CaseSeries(
            timeline,
            CaseCharts.over(timeline.all(), i -> i < counts.size() ? counts.count(i) : 0));
    int back = timeline.periodsIn(small ? DAYS_SHOWN_SMALL : DAYS_SHOWN, 12);
    CaseCharts charts =
        new CaseCharts(
            padded, new Window(Math.max(0, outlook.place().asOf() - back), timeline.size() - 1));
    charts.casesPanel(figure, small ? outlook.place().name() : "", true);
    if (outlook.trusted() < counts.lastReported()) {
      figure.add(
          charts.span("Incomplete", new Window(outlook.trusted() + 1, counts.lastReported())));
    }
    Window coming = new Window(outlook.period(0), timeline.size() - 1);
    // A single period is drawn across its width, where a line of one point would not show.
    double[] times =
        coming.length() > 1
            ? CaseCharts.over(coming, charts::middle)
            : new double[] {charts.start(coming.first()), charts.end(coming.first())};
    fan(
        figure,
        times,
        coming.length() > 1
            ? outlook.forecasts()
            : Collections.nCopies(2, outlook.forecasts().getFirst()));
    alert.ifPresent(
        level ->
            figure.add(
                Layer.line(
                        "Alert level",
                        new double[] {
                          charts.start(charts.shown().first()), charts.end(coming.last())
                        },
                        new double[] {level, level})
                    .dashed()));
  }

  /** Adds the median and the 50% and 90% intervals to a panel. */
  static void fan(Figure.Builder figure, double[] times, List<Forecast> forecasts) {
    DoubleFunction<double[]> at =
        level -> forecasts.stream().mapToDouble(forecast -> forecast.quantile(level)).toArray();
    String name = MEDIAN + ", with 50% and 90% intervals";
    figure
        .add(Layer.band(name, times, at.apply(0.05), at.apply(0.95)))
        .add(Layer.band(name, times, at.apply(0.25), at.apply(0.75)))
        .add(Layer.line(name, times, at.apply(0.5)));
  }
}
