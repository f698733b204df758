package org.limen.analyses.surveillance;

import java.util.List;
import java.util.function.Function;
import org.limen.analyses.surveillance.RtSettings.Method;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.reading.CaseReader;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.NamedInterval;
import org.limen.surveillance.rt.SerialInterval;
import org.limen.tables.cell.Step;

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
        --serial-interval or from --model. With --window there is one estimate, and without it a series. \
        --by ranks every place of the file.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "rt counts.csv --serial-interval 17,5",
        "rt districts.csv --by district --serial-interval dengue",
        "rt counts.csv --model dengue-delay --window 2013-W01:2013-W26 --susceptible 0.6",
        "rt daily.csv --method renewal --serial-interval 2.6,1.5 --plot rt.svg");
  }

  @Override
  public Input input() {
    return Input.CASES_AND_OPTIONAL_MODEL;
  }

  @Override
  public List<SettingGroup> groups() {
    return List.of(
        SettingGroup.open("Time between generations", RtSettings.SERIAL_INTERVAL),
        SettingGroup.open(
            "The estimate",
            RtSettings.METHOD,
            CaseInput.BY,
            CaseInput.WINDOW,
            RtSettings.SUSCEPTIBLE));
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(
        RtSettings.METHOD,
        CaseInput.BY,
        CaseInput.WINDOW,
        RtSettings.SERIAL_INTERVAL,
        RtSettings.SUSCEPTIBLE,
        RtSettings.WIDTH,
        RtSettings.SEARCH,
        RtSettings.VARY,
        RtSettings.SERIAL_WEIGHTS,
        RtSettings.ERRORS,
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
    if (request.has(CaseInput.BY)) {
      List<CaseReader.Place> places = CaseInput.readEach(request, sink, progress.part(0, 0.3));
      Step step =
          places.stream()
              .flatMap(place -> place.counts().stream())
              .map(counts -> counts.sound().timeline().step())
              .findFirst()
              .orElseThrow(() -> new InputException("No place has counts."));
      GrowthToR conversion = conversion(request, step, progress);
      new RtRanking(request, sink, methods(request, conversion, progress), conversion)
          .run(places, progress.part(0.3, 1));
      return;
    }
    CaseSeries series = CaseInput.read(request, sink, progress.part(0, 0.3));
    GrowthToR conversion = conversion(request, series.timeline().step(), progress);
    new RtReport(
            request, sink, series, methods(request, conversion, progress).apply(series), conversion)
        .run(progress.part(0.3, 1));
  }

  private static GrowthToR conversion(Request request, Step step, Progress progress) {
    return request
        .find(RtSettings.SERIAL_WEIGHTS)
        .<GrowthToR>map(weights -> SerialInterval.Tabulated.of(step.meanDays(), weights))
        .or(() -> request.find(RtSettings.SERIAL_INTERVAL))
        .orElseGet(() -> new ModelConversion(request.values(), progress));
  }

  private static Function<CaseSeries, RtMethod> methods(
      Request request, GrowthToR conversion, Progress progress) {
    return switch (request.get(RtSettings.METHOD)) {
      case GROWTH -> series -> new GrowthMethod(series, conversion);
      case CUMULATIVE -> series -> new CumulativeMethod(series, conversion);
      case RENEWAL -> RenewalMethod.of(request, conversion, progress);
    };
  }

  private static void checkSettings(Request request, Method method) {
    boolean hasInterval =
        request.has(RtSettings.SERIAL_INTERVAL) || request.has(RtSettings.SERIAL_WEIGHTS);
    if (!hasInterval && request.optionalValues().isEmpty()) {
      throw new InputException(
          "Rt needs the time between generations. Give --serial-interval as MEAN,SD in days or as a disease ("
              + String.join(", ", NamedInterval.keys())
              + "), or a model.");
    }
    if (request.has(RtSettings.SERIAL_INTERVAL) && request.has(RtSettings.SERIAL_WEIGHTS)) {
      throw new InputException("Give --serial-interval or --serial-weights, not both.");
    }
    require(
        !request.get(RtSettings.SEARCH)
            || method == Method.CUMULATIVE && request.has(CaseInput.WINDOW),
        "--search needs --method cumulative, and a --window to search in.");
    require(
        !request.has(CaseInput.BY) || method != Method.CUMULATIVE,
        "--by needs --method growth or renewal: the cumulative method cannot tell rising places from falling ones.");
    require(
        !request.has(CaseInput.BY)
            || !(request.has(RtSettings.IMPORTED) || request.has(RtSettings.VARY)),
        "--imported and --vary are for one place. Choose it with --where, in place of --by.");
    require(
        !request.has(RtSettings.ERRORS) || method == Method.RENEWAL,
        "--errors needs --method renewal.");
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
