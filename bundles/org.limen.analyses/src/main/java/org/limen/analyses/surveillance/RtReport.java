package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.analyses.surveillance.RtMethod.Estimate;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Interval;
import org.limen.surveillance.rt.NoEstimate;

/** Runs one method over the chosen window or the whole series, and reports what it finds. */
record RtReport(
    Request request, Sink sink, CaseSeries series, RtMethod method, GrowthToR conversion) {
  private static final List<String> COLUMNS =
      List.of("date", "window_start", "rt", "rt_low", "rt_high", "r_all_susceptible");

  void run(Progress progress) {
    int width = request.find(RtSettings.WIDTH).orElse(method.defaultWidth());
    if (method instanceof CumulativeMethod) {
      sink.warning("cumulative-method", CumulativeMethod.BLIND_SPOT);
      sink.value("caveat", CumulativeMethod.BLIND_SPOT);
    }
    Optional<Window> window = request.find(CaseInput.WINDOW).map(timeline()::window);
    if (window.isPresent()) {
      one(window.get(), width, progress);
    } else {
      sliding(width, progress);
    }
  }

  private RtFindings findings() {
    return new RtFindings(sink, series, method, request.get(RtSettings.SUSCEPTIBLE));
  }

  private Timeline timeline() {
    return series.timeline();
  }

  private void one(Window asked, int width, Progress progress) {
    Estimate estimate;
    List<GrowthFit> tried;
    try {
      tried = request.get(RtSettings.SEARCH) ? fitsByEnd(asked, width, progress) : List.of();
      estimate = method.estimate(tried.isEmpty() ? asked : best(tried));
    } catch (NoEstimate e) {
      if (sink.wantsFigures()) {
        sink.figure(charts(CaseCharts.around(series, asked)).windowAlone(asked));
      }
      throw new AnalysisException(
          "There is no estimate for " + timeline().describe(asked) + ": " + e.getMessage() + ".",
          e);
    }
    Window window = estimate.window();
    sink.value("window", timeline().label(window));
    values(estimate);
    findings().ofWindow(estimate);
    assumptions(Optional.of(estimate));
    if (conversion instanceof ModelConversion model && estimate.fit().isPresent()) {
      new RtSensitivity(request, sink, model, estimate.fit().get().rate())
          .report(method instanceof CumulativeMethod, progress);
    }
    if (sink.wantsFigures()) {
      CaseCharts charts = CaseCharts.around(series, window);
      List<Estimate> context =
          method instanceof CumulativeMethod
              ? List.of()
              : method.sliding(series, charts.shown(), width, progress, reason -> {});
      sink.figure(charts(charts).window(estimate, context));
      if (!tried.isEmpty()) {
        sink.figure(charts(new CaseCharts(series, asked)).search(tried, window));
      }
    }
  }

  private List<GrowthFit> fitsByEnd(Window range, int shortest, Progress progress) {
    return new CumulativeMethod(series, conversion)
        .curve()
        .fitsByEnd(range, Math.min(shortest, range.length()), progress);
  }

  private Window best(List<GrowthFit> fits) {
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "search", "R² by the window's end", List.of("end", "r_squared", "growth_rate")));
    fits.forEach(
        fit ->
            rows.add(
                Data.of(timeline().label(fit.window().last())),
                Data.of(fit.rSquared()),
                Data.of(fit.rate().value())));
    Window best =
        fits.stream().max(Comparator.comparingDouble(GrowthFit::rSquared)).orElseThrow().window();
    sink.finding(
        Finding.detail(
            "Of the windows from "
                + timeline().label(best.first())
                + " that are at least "
                + timeline().periods(fits.getFirst().window().length())
                + " long (--width), the one to "
                + timeline().label(best.last())
                + " has the largest R². Short windows tend to score high."));
    return best;
  }

  private void sliding(int width, Progress progress) {
    if (width > series.size()) {
      throw new InputException(
          "--width is "
              + width
              + ", but the counts span only "
              + timeline().periods(series.size())
              + ".");
    }
    List<String> reasons = new ArrayList<>();
    List<Estimate> estimates =
        method.sliding(series, timeline().all(), width, progress, reasons::add);
    if (estimates.isEmpty()) {
      throw new AnalysisException(
          "There is no estimate: "
              + (reasons.isEmpty() ? "the series is too short" : reasons.getLast())
              + ".");
    }
    table(estimates);
    sink.value("width", width);
    Estimate last = estimates.getLast();
    if (isStale(series.lastReported() - last.window().last(), width)) {
      findings()
          .ofNoLatest(last, reasons.isEmpty() ? "the windows are too short" : reasons.getLast());
      sink.missing("rt", "There is no recent estimate.");
      assumptions(Optional.empty());
    } else {
      sink.value("window", timeline().label(last.window()));
      values(last);
      findings().ofLatest(last);
      assumptions(Optional.of(last));
    }
    if (!reasons.isEmpty()) {
      sink.warning(
          "no-estimate",
          "There is no estimate for "
              + reasons.size()
              + (reasons.size() == 1 ? " window" : " windows")
              + ": "
              + String.join("; or ", reasons.stream().distinct().limit(3).toList())
              + ".");
    }
    if (sink.wantsFigures()) {
      sink.figure(charts(CaseCharts.whole(series)).series(estimates));
    }
  }

  /**
   * Whether an estimate that ends so many periods before the counts do is too old to be the latest.
   */
  static boolean isStale(double periodsBehind, int width) {
    return periodsBehind > Math.max(1, width / 3.0) + 0.25;
  }

  private RtCharts charts(CaseCharts charts) {
    return new RtCharts(charts, method, CaseInput.chosenRows(request));
  }

  private void assumptions(Optional<Estimate> estimate) {
    new GenerationTime(request, sink, conversion)
        .tell(
            estimate.flatMap(Estimate::fit).stream()
                .mapToDouble(fit -> fit.rate().value())
                .findFirst());
  }

  private void table(List<Estimate> estimates) {
    List<String> columns = new ArrayList<>(COLUMNS);
    columns.addAll(
        method instanceof RenewalMethod
            ? List.of("rt_sd")
            : List.of("growth_rate", "growth_rate_low", "growth_rate_high", "r_squared"));
    Sink.Rows rows =
        sink.table(Table.primary("rt", "Rt in the window that ends in each period", columns));
    double susceptible = request.get(RtSettings.SUSCEPTIBLE);
    for (Estimate estimate : estimates) {
      Interval rt = estimate.rt();
      DoubleStream own =
          estimate
              .fit()
              .map(
                  fit ->
                      DoubleStream.of(
                          fit.rate().value(), fit.rate().low(), fit.rate().high(), fit.rSquared()))
              .orElseGet(() -> DoubleStream.of(estimate.sd()));
      List<Data> cells =
          new ArrayList<>(
              List.of(
                  Data.of(timeline().start(estimate.window().last())),
                  Data.of(timeline().start(estimate.window().first()))));
      DoubleStream.concat(
              DoubleStream.of(rt.value(), rt.low(), rt.high(), rt.value() / susceptible), own)
          .forEach(x -> cells.add(Data.of(x)));
      rows.add(cells.toArray(Data[]::new));
    }
  }

  private void values(Estimate estimate) {
    double susceptible = request.get(RtSettings.SUSCEPTIBLE);
    interval("rt", estimate.rt());
    interval("r_all_susceptible", estimate.rt().map(rt -> rt / susceptible));
    sink.value("vaccination_threshold", Math.max(0, 1 - susceptible / estimate.rt().value()));
    if (estimate.fit().isEmpty()) {
      sink.value("rt_sd", estimate.sd());
      List.of("growth_rate", "r_squared")
          .forEach(name -> sink.missing(name, "The renewal method fits no curve."));
      return;
    }
    GrowthFit fit = estimate.fit().get();
    interval("growth_rate", fit.rate());
    sink.value(
        "r_squared",
        Double.isNaN(fit.rSquared())
            ? Data.missing("The counts do not vary.")
            : Data.of(fit.rSquared()));
    if (!Double.isNaN(fit.dispersion())) {
      sink.value("dispersion", fit.dispersion());
    }
  }

  private void interval(String name, Interval interval) {
    sink.value(name, interval.value());
    sink.value(name + "_low", interval.low());
    sink.value(name + "_high", interval.high());
  }
}
