package org.limen.analyses.surveillance;

import java.util.Arrays;
import java.util.List;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.fitting.Estimate;
import org.limen.fitting.Estimate.Sample;
import org.limen.fitting.Fit;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;

/** The figures of a fit. */
record FitCharts(Fit fit, CaseSeries series, Window window) {
  private static final String MODEL = "Model, with the range of 95% of counts";
  private static final double RATIO_FOR_LOG = 100;

  Figure fitAndResiduals() {
    CaseCharts charts = CaseCharts.around(series, window, Math.max(2, window.length() / 4));
    double[] times = CaseCharts.over(window, charts::middle);
    return charts
        .casesPanel(Figure.builder("fit", "Fit to the counts"), true)
        .add(Layer.band(MODEL, times, quantiles(0.025), quantiles(0.975)))
        .add(Layer.line(MODEL, times, fit.expected()))
        .onDrag(CaseCharts.PICK_WINDOW)
        .panel(charts.timeAxis(), Axis.linear("Deviance residual"))
        .add(Layer.level("", 0))
        .add(Layer.points("", times, fit.residuals()).colorOf(MODEL))
        .build();
  }

  private double[] quantiles(double probability) {
    return Arrays.stream(fit.expected())
        .map(
            mean ->
                mean > 0
                    ? Math.max(0, fit.problem().errors().quantile(probability, mean, fit.scatter()))
                    : 0)
        .toArray();
  }

  Figure profiles() {
    Figure.Builder figure = Figure.builder("profiles", "Profile likelihoods").columns(2);
    for (int j = 0; j < fit.estimates().size(); j++) {
      profile(figure, fit.problem().unknowns().get(j).label(), fit.estimates().get(j));
    }
    fit.derived().filter(r0 -> r0.profile().size() > 1).ifPresent(r0 -> profile(figure, "R0", r0));
    return figure.build();
  }

  private void profile(Figure.Builder figure, String name, Estimate estimate) {
    List<Sample> samples = estimate.profile();
    double[] x = samples.stream().mapToDouble(Sample::value).toArray();
    // The root of the deviance is nearly straight, so few points draw it well.
    double[] y = samples.stream().mapToDouble(sample -> Math.sqrt(sample.deviance())).toArray();
    boolean wide = x[0] > 0 && x[x.length - 1] > RATIO_FOR_LOG * x[0];
    double cutOff = Math.sqrt(fit.cutOff());
    figure
        .panel(
            wide ? Axis.log(name) : Axis.linear(name),
            Axis.linear("√deviance").range(0, 1.4 * cutOff))
        .add(Layer.level("95%", cutOff))
        .add(Layer.line("", x, y).colorOf(MODEL));
  }
}
