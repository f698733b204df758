package org.limen.analyses.surveillance;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.statistics.Sample;
import org.limen.fitting.Estimate;
import org.limen.fitting.Fit;
import org.limen.fitting.FittedCurve;
import org.limen.fitting.Posterior;
import org.limen.model.Progress;
import org.limen.model.expr.Evaluator;
import org.limen.solver.Grid;

/** The figures of a fit. */
record FitCharts(FitSetup setup) {
  private static final String MODEL = "Model, with the range of 95% of counts";
  private static final double RATIO_FOR_LOG = 100;
  private static final int MOST_CURVES = 400;
  private static final int DRIFT_POINTS = 200;

  /** One series' curve, and the band around it. */
  private record Band(double[] low, double[] middle, double[] high) {
    static Band of(List<double[]> curves, List<double[]> spread) {
      return new Band(quantiles(spread, 0.025), quantiles(curves, 0.5), quantiles(spread, 0.975));
    }

    private static double[] quantiles(List<double[]> curves, double share) {
      return IntStream.range(0, curves.getFirst().length)
          .mapToDouble(
              i ->
                  new Sample(curves.stream().mapToDouble(curve -> curve[i]).toArray())
                      .quantile(share))
          .toArray();
    }
  }

  Figure fitted(FittedCurve curve) {
    return overCounts(
        curve,
        k ->
            new Band(
                curve.quantiles(k, 0.025),
                setup.problem().part(curve.expected(), k),
                curve.quantiles(k, 0.975)));
  }

  /** The band holds the uncertainty of the values as well as the scatter of the counts. */
  Figure predictive(Posterior posterior, FittedCurve best, Progress progress) {
    List<FittedCurve> curves =
        posterior.draws().stream()
            .limit(MOST_CURVES)
            .map(draw -> posterior.curve(draw, progress))
            .toList();
    Well19937c random = new Well19937c(1);
    return overCounts(
        best,
        k ->
            Band.of(
                curves.stream().map(curve -> setup.problem().part(curve.expected(), k)).toList(),
                curves.stream().map(curve -> curve.simulated(k, random)).toList()));
  }

  /** The parameter that drifts, if one does, at one or many sets of the unknowns. */
  Optional<Figure> drift(List<double[]> draws) {
    return setup
        .drift()
        .map(drift -> drift(drift, draws.subList(0, Math.min(MOST_CURVES, draws.size()))));
  }

  private Figure drift(FitSetup.Drifting drift, List<double[]> draws) {
    double[] times = Grid.rows(DRIFT_POINTS, drift.from(), drift.to()).times();
    List<double[]> courses =
        draws.stream()
            .map(setup.problem()::valuesWith)
            .map(
                values ->
                    DoubleStream.of(times)
                        .map(
                            t ->
                                Evaluator.at(t, values.start(), values.parameters())
                                    .value(drift.walk().course()))
                        .toArray())
            .toList();
    Band band = Band.of(courses, courses);
    return Figure.builder(
            "drift",
            "How "
                + drift.name()
                + " drifted"
                + (draws.size() > 1 ? ", with its 95% interval" : ""))
        .panel(
            Axis.linear(CommonSettings.timeLabel(setup.plain().model())), Axis.linear(drift.name()))
        .add(Layer.band(drift.name(), times, band.low(), band.high()))
        .add(Layer.line(drift.name(), times, band.middle()))
        .build();
  }

  private Figure overCounts(FittedCurve curve, IntFunction<Band> bands) {
    List<Observed> all = setup.observed();
    Figure.Builder figure = CaseCharts.grid("fit", "Fit to the counts", all.size(), "series");
    for (int k = 0; k < Math.min(all.size(), CaseCharts.MOST_PANELS); k++) {
      Observed each = all.get(k);
      CaseCharts charts =
          CaseCharts.around(each.series(), each.window(), Math.max(2, each.window().length() / 4));
      double[] times =
          CaseCharts.over(each.window(), each.isLevel() ? charts::start : charts::middle);
      if (each.isLevel()) {
        figure
            .panel(charts.timeAxis(), Axis.linear(each.name()))
            .add(Layer.points("Observed", times, each.values()).neutral());
      } else {
        charts.casesPanel(figure, each.name(), true);
      }
      Band band = bands.apply(k);
      figure
          .add(Layer.band(MODEL, times, band.low(), band.high()))
          .add(Layer.line(MODEL, times, band.middle()))
          .onDrag(CaseCharts.PICK_WINDOW);
      if (all.size() == 1) {
        figure
            .panel(charts.timeAxis(), Axis.linear("Deviance residual"))
            .add(Layer.level("", 0))
            .add(Layer.points("", times, curve.residuals()).colorOf(MODEL));
      }
    }
    return figure.build();
  }

  Figure profiles(Fit fit) {
    Figure.Builder figure = Figure.builder("profiles", "Profile likelihoods").columns(2);
    for (int j = 0; j < fit.estimates().size(); j++) {
      profile(figure, fit, fit.problem().unknowns().get(j).label(), fit.estimates().get(j));
    }
    fit.derived()
        .filter(r0 -> r0.profile().size() > 1)
        .ifPresent(r0 -> profile(figure, fit, "R0", r0));
    return figure.build();
  }

  private void profile(Figure.Builder figure, Fit fit, String name, Estimate estimate) {
    List<Estimate.Sample> samples = estimate.profile();
    double[] x = samples.stream().mapToDouble(Estimate.Sample::value).toArray();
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
