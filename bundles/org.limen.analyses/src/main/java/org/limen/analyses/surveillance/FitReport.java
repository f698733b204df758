package org.limen.analyses.surveillance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.limen.fitting.Diagnosis;
import org.limen.fitting.ErrorModel;
import org.limen.fitting.Estimate;
import org.limen.fitting.Estimate.Limit;
import org.limen.fitting.Fit;
import org.limen.fitting.Unknown;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Offer;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.threshold.Threshold;

/** A finished fit as findings, values, tables and figures. */
record FitReport(Fit fit, CaseSeries series, Window window, Sink sink) {
  /**
   * A fit whose total is further than this factor from the reported one has not found the counts.
   */
  private static final double FAR_OFF = 3;

  void report(Progress progress) {
    List<String> warnings = Diagnosis.of(fit, "R0");
    reproductionNumber(warnings.isEmpty(), progress);
    quality();
    estimates();
    warnings.forEach(sink::warning);
    periods();
    if (sink.wantsFigures()) {
      FitCharts charts = new FitCharts(fit, series, window);
      sink.figure(charts.fitAndResiduals());
      sink.figure(charts.profiles());
    }
  }

  private void reproductionNumber(boolean isSound, Progress progress) {
    String fitted = "Fitted to " + series.timeline().describe(window);
    Tone tone = isSound ? Tone.NEUTRAL : Tone.MIXED;
    String care = isSound ? "" : " Read the warnings before you rely on it.";
    try {
      Threshold threshold = Threshold.of(fit.values(), progress.silent());
      double value = threshold.r0();
      Estimate r0 =
          fit.derived().orElseThrow(() -> new AnalysisException("It is not a finite number."));
      String text =
          r0.low().value() == r0.high().value()
              ? Numbers.apartFrom(value, 1) + ", which does not depend on what was estimated"
              : text(r0, x -> x);
      sink.finding(Finding.headline(tone, fitted + ", R0 is " + text + "." + care));
      values("r0", r0, x -> x);
      int power = threshold.rareInfection().hostPower();
      if (power > 1) {
        sink.finding(
            Finding.detail("From host to host that is " + text(r0, x -> Math.pow(x, power)) + "."));
        values("r0_host_to_host", r0, x -> Math.pow(x, power));
      }
    } catch (AnalysisException e) {
      sink.finding(Finding.headline(tone, fitted + "." + care));
      sink.finding(Finding.detail("There is no R0. " + e.getMessage()));
      sink.missing("r0", e.getMessage());
    }
  }

  private static String text(Estimate estimate, DoubleUnaryOperator scale) {
    String kind = estimate.isIdentified() ? "95% interval " : "the counts allow at least ";
    return Numbers.apartFrom(scale.applyAsDouble(estimate.value()), 1)
        + " ("
        + kind
        + Numbers.apartFrom(scale.applyAsDouble(estimate.low().value()), 1)
        + " to "
        + Numbers.apartFrom(scale.applyAsDouble(estimate.high().value()), 1)
        + ")";
  }

  private void values(String name, Estimate estimate, DoubleUnaryOperator scale) {
    sink.value(name, scale.applyAsDouble(estimate.value()));
    if (estimate.low().value() == estimate.high().value()) {
      List.of("_low", "_high")
          .forEach(end -> sink.missing(name + end, "It does not depend on what was estimated."));
      return;
    }
    sink.value(name + "_low", end(estimate.low(), scale));
    sink.value(name + "_high", end(estimate.high(), scale));
  }

  /** An end that the counts do not set is not given as a number. */
  private static Data end(Estimate.End end, DoubleUnaryOperator scale) {
    double value = scale.applyAsDouble(end.value());
    return switch (end.limit()) {
      case DATA -> Data.of(value);
      case BOUNDS ->
          Data.missing(
              "The counts do not set this end: the bounds stop it at "
                  + Numbers.significant(value, 6)
                  + ".");
      case UNRESOLVED ->
          Data.missing(
              "The search for this end failed beyond " + Numbers.significant(value, 6) + ".");
    };
  }

  private void quality() {
    ErrorModel errors = fit.problem().errors();
    int[] reported = series.reported(window);
    double expected =
        Arrays.stream(reported).mapToDouble(i -> fit.expected()[i - window.first()]).sum();
    double total = series.total(window);
    String scatter =
        switch (errors) {
          case NEGATIVE_BINOMIAL ->
              "Negative binomial errors, "
                  + Numbers.significant(Math.rint(1000 * Math.sqrt(fit.scatter())) / 10, 2)
                  + "% beyond Poisson scatter";
          case POISSON -> "Poisson errors";
          case LEAST_SQUARES ->
              "Least squares, residual SD " + Numbers.brief(Math.sqrt(fit.scatter()));
        };
    sink.finding(
        Finding.detail(
            "The model gives "
                + Numbers.brief(expected)
                + " of the "
                + Numbers.brief(total)
                + " cases in "
                + series.timeline().periods(reported.length)
                + ". "
                + scatter
                + "; AIC "
                + Numbers.significant(fit.aic(), 5)
                + ". "
                + fit.search().agreeing()
                + " of "
                + fit.search().starts()
                + " starts reached this fit."));
    if (expected > FAR_OFF * total || total > FAR_OFF * expected) {
      sink.warning(
          "The model's total is far from the reported one. If its states are shares, multiply --flow by the population.");
    }
    sink.value("window", series.timeline().label(window));
    sink.value("log_likelihood", fit.logLikelihood());
    sink.value("aic", fit.aic());
    if (errors != ErrorModel.POISSON) {
      sink.value(
          errors == ErrorModel.LEAST_SQUARES ? "residual_variance" : "dispersion", fit.scatter());
    }
  }

  private void estimates() {
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "estimates",
                "Estimates, with 95% profile-likelihood intervals",
                List.of("name", "estimate", "low", "high", "identified")));
    Data.Fields all = Data.fields();
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> start = new LinkedHashMap<>();
    for (int j = 0; j < fit.estimates().size(); j++) {
      Unknown unknown = fit.problem().unknowns().get(j);
      Estimate estimate = fit.estimates().get(j);
      rows.add(
          Data.of(unknown.label()),
          Data.of(estimate.value()),
          Data.of(estimate.low().value()),
          Data.of(estimate.high().value()),
          Data.of(identified(estimate)));
      Data.Fields fields =
          Data.fields()
              .with("value", estimate.value())
              .with("low", end(estimate.low(), x -> x))
              .with("high", end(estimate.high(), x -> x))
              .with("identified", estimate.isIdentified() && estimate.restsOn().isEmpty());
      if (unknown.factor().isPresent()) {
        all = all.with(unknown.label(), fields);
        (unknown.factor().get().isStart() ? start : parameters)
            .put(unknown.factor().get().name(), estimate.value());
      } else {
        sink.value("reporting_share", fields);
      }
    }
    sink.value("estimates", all);
    sink.offer(new Offer("Make these fitted values a scenario", parameters, start));
  }

  private static String identified(Estimate estimate) {
    boolean low = estimate.low().limit() == Limit.DATA;
    boolean high = estimate.high().limit() == Limit.DATA;
    if (low && high) {
      return estimate.restsOn().isEmpty() ? "yes" : "given the bounds";
    }
    return low ? "low end only" : high ? "high end only" : "no";
  }

  private void periods() {
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "fitted",
                "Counts and fitted values",
                List.of("date", "cases", "fitted", "residual")));
    double[] residuals = fit.residuals();
    for (int i = 0; i < residuals.length; i++) {
      int period = window.first() + i;
      rows.add(
          Data.of(series.timeline().start(period)),
          Data.of(series.count(period)),
          Data.of(fit.expected()[i]),
          Data.of(residuals[i]));
    }
  }
}
