package org.limen.analyses.surveillance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.limen.fitting.Diagnosis;
import org.limen.fitting.ErrorModel;
import org.limen.fitting.Estimate;
import org.limen.fitting.Estimate.Limit;
import org.limen.fitting.Fit;
import org.limen.fitting.FitProblem;
import org.limen.fitting.Misfit;
import org.limen.fitting.Unknown;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.Threshold;

/** A finished fit as findings, values, tables and figures. */
record FitReport(FitSetup setup, Fit fit, Sink sink) {

  void report(Progress progress) {
    List<String> warnings = Diagnosis.of(fit, "R0");
    warnings.forEach(text -> sink.warning("fit-interval", text));
    Misfit misfit = Misfit.of(fit.curve());
    reproductionNumber(!setup.warn(misfit, sink) && warnings.isEmpty(), misfit.misses(), progress);
    quality();
    estimates();
    setup.tabulate(fit.curve(), sink);
    if (sink.wantsFigures()) {
      FitCharts charts = new FitCharts(setup);
      sink.figure(charts.fitted(fit.curve()));
      sink.figure(charts.profiles(fit));
      charts.drift(List.of(fit.numbers())).ifPresent(sink::figure);
    }
  }

  private void reproductionNumber(boolean isSound, boolean misses, Progress progress) {
    String fitted = setup.fitted();
    Tone tone = isSound ? Tone.NEUTRAL : Tone.MIXED;
    String care =
        isSound
            ? ""
            : misses
                ? " But the fit misses the data."
                : " Read the warnings before you rely on it.";
    try {
      Threshold threshold = Threshold.of(setup.today(fit.numbers()), progress.silent());
      double value = threshold.r0();
      Estimate r0 =
          fit.derived().orElseThrow(() -> new AnalysisException("It is not a finite number."));
      String text =
          r0.low().value() == r0.high().value()
              ? Numbers.apartFrom(value, 1) + ", which does not depend on what was estimated"
              : text(r0, x -> x);
      sink.finding(
          Finding.headline(tone, fitted + ", " + setup.r0() + " is " + text + "." + care)
              .about("fit"));
      values("r0", r0, x -> x);
      int power = threshold.rareInfection().hostPower();
      if (power > 1) {
        sink.finding(
            Finding.detail("From host to host that is " + text(r0, x -> Math.pow(x, power)) + "."));
        values("r0_host_to_host", r0, x -> Math.pow(x, power));
      }
    } catch (AnalysisException e) {
      sink.finding(Finding.headline(tone, fitted + "." + care).about("fit"));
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
    FitProblem.Block block = fit.problem().blocks().getFirst();
    ErrorModel errors = block.errors();
    int[] reported = block.observations();
    double expected = Arrays.stream(reported).mapToDouble(i -> fit.curve().expected()[i]).sum();
    double total = Arrays.stream(reported).mapToDouble(i -> fit.problem().counts()[i]).sum();
    Observed first = setup.observed().getFirst();
    String totals =
        first.isLevel()
            ? ""
            : "The model gives "
                + Numbers.brief(expected)
                + " of the "
                + Numbers.brief(total)
                + " cases in "
                + first.series().timeline().periods(first.series().reported(first.window()).length)
                + ". ";
    String scatter =
        switch (errors) {
          case NEGATIVE_BINOMIAL ->
              "Negative binomial errors, "
                  + Numbers.significant(
                      Math.rint(1000 * Math.sqrt(fit.curve().scatter()[0])) / 10, 2)
                  + "% beyond Poisson scatter";
          case POISSON -> "Poisson errors";
          case LEAST_SQUARES ->
              "Least squares, residual SD " + Numbers.brief(Math.sqrt(fit.curve().scatter()[0]));
        };
    sink.finding(
        Finding.detail(
            totals
                + scatter
                + "; AIC "
                + Numbers.significant(fit.aic(), 5)
                + ". "
                + fit.search().agreeing()
                + " of "
                + fit.search().starts()
                + " starts reached this fit."));
    sink.value("window", first.series().timeline().label(first.window()));
    sink.value("log_likelihood", fit.logLikelihood());
    sink.value("aic", fit.aic());
    if (errors != ErrorModel.POISSON) {
      sink.value(
          errors == ErrorModel.LEAST_SQUARES ? "residual_variance" : "dispersion",
          fit.curve().scatter()[0]);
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
      } else {
        sink.value("reporting_share", fields);
      }
    }
    sink.value("estimates", all);
    sink.offer(setup.offer(fit.numbers()));
  }

  private static String identified(Estimate estimate) {
    boolean low = estimate.low().limit() == Limit.DATA;
    boolean high = estimate.high().limit() == Limit.DATA;
    if (low && high) {
      return estimate.restsOn().isEmpty() ? "yes" : "given the bounds";
    }
    return low ? "low end only" : high ? "high end only" : "no";
  }
}
