package org.limen.analyses.surveillance;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.surveillance.RtSettings.Method;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.SerialInterval;

/** The effective reproduction number from case counts, in one window or over time. */
final class RtAnalysis implements Analysis {
  @Override
  public String id() {
    return "rt";
  }

  @Override
  public String title() {
    return "Rt";
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "effective reproduction number",
        "growth rate",
        "doubling time",
        "renewal",
        "serial interval");
  }

  @Override
  public String help() {
    return """
        Estimates the effective reproduction number from case counts.

        rt is the number of cases that one case now causes, host to host: 1 when new cases are flat. \
        r_all_susceptible is rt divided by the susceptible share. The time between generations comes from \
        --serial-interval or from --model. With --window there is one estimate, and without it a series.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "rt counts.csv --serial-interval 17,5",
        "rt counts.csv --model dengue-delay --window 2013-W01:2013-W26 --susceptible 0.6",
        "rt daily.csv --method renewal --serial-interval 2.6,1.5 --plot rt.svg");
  }

  @Override
  public Input input() {
    return Input.CASES_AND_OPTIONAL_MODEL;
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(
        RtSettings.METHOD,
        CaseInput.WINDOW,
        RtSettings.SERIAL_INTERVAL,
        RtSettings.SUSCEPTIBLE,
        RtSettings.WIDTH,
        RtSettings.SEARCH,
        RtSettings.VARY,
        RtSettings.SERIAL_WEIGHTS,
        RtSettings.PRIOR,
        RtSettings.IMPORTED);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Method method = request.get(RtSettings.METHOD);
    checkSettings(request, method);
    CaseSeries series = CaseInput.read(request, sink, progress.part(0, 0.3));
    Optional<SerialInterval> interval =
        request
            .find(RtSettings.SERIAL_WEIGHTS)
            .<SerialInterval>map(
                weights ->
                    SerialInterval.Tabulated.of(series.timeline().step().meanDays(), weights))
            .or(() -> request.find(RtSettings.SERIAL_INTERVAL));
    GrowthToR conversion =
        interval
            .map(GrowthToR.class::cast)
            .orElseGet(() -> new ModelConversion(request.values(), progress));
    RtMethod estimator =
        switch (method) {
          case GROWTH -> new GrowthMethod(series, conversion);
          case CUMULATIVE -> new CumulativeMethod(series, conversion);
          case RENEWAL -> RenewalMethod.of(request, series, conversion, progress);
        };
    new RtReport(request, sink, series, estimator, conversion).run(progress.part(0.3, 1));
  }

  private static void checkSettings(Request request, Method method) {
    boolean hasInterval =
        request.has(RtSettings.SERIAL_INTERVAL) || request.has(RtSettings.SERIAL_WEIGHTS);
    if (!hasInterval && request.optionalValues().isEmpty()) {
      throw new InputException(
          "Rt needs the time between generations. Give --serial-interval MEAN,SD in days, or a model.");
    }
    if (request.has(RtSettings.SERIAL_INTERVAL) && request.has(RtSettings.SERIAL_WEIGHTS)) {
      throw new InputException("Give --serial-interval or --serial-weights, not both.");
    }
    require(
        !request.get(RtSettings.SEARCH)
            || method == Method.CUMULATIVE && request.has(CaseInput.WINDOW),
        "--search needs --method cumulative, and a --window to search in.");
    require(
        !request.has(RtSettings.IMPORTED) || method == Method.RENEWAL,
        "--imported needs --method renewal.");
    require(
        !request.has(RtSettings.VARY)
            || !hasInterval && method != Method.RENEWAL && request.has(CaseInput.WINDOW),
        "--vary needs a --window, a model in place of a serial interval, and --method growth or cumulative.");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
