package org.limen.analyses.surveillance;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.reading.CaseReader;
import org.limen.tables.cell.Step;

/** The coming weeks' or months' counts, from the counts so far. */
final class ForecastAnalysis implements Analysis {
  private static final int MOST_AHEAD = 52;

  static final Setting<Integer> AHEAD =
      Setting.integer(
          "ahead",
          "Periods ahead",
          "How many weeks or months to forecast: by default 8 weeks, or 3 months.",
          1,
          MOST_AHEAD);

  static final Setting<String> AS_OF =
      Setting.text(
              "as-of",
              "As of",
              "The last period that may be read, by its name or a date. By default the file's last.")
          .hint("PERIOD");

  static final Setting<Double> ALERT =
      Setting.number(
              "alert", "Alert level", "Gives the chance that a period has more cases than this.")
          .check(level -> level >= 0, "0 or more")
          .hint("CASES");

  static final Setting<Integer> INCOMPLETE =
      Setting.integer(
          "incomplete",
          "Incomplete periods",
          "How many of the last periods still lack reports, and are not used. By default only a collapse is set aside.",
          0,
          12);

  static final Setting<String> BACKTEST =
      Setting.text(
              "backtest",
              "Back-test",
              "Forecasts as of each period in this span, and scores them against what came.")
          .hint("FROM:TO")
          .advanced();

  @Override
  public String id() {
    return "forecast";
  }

  @Override
  public String title() {
    return "Forecast";
  }

  @Override
  public List<String> keywords() {
    return List.of("prediction", "early warning", "alert", "nowcast", "hub");
  }

  @Override
  public String help() {
    return """
        Forecasts weekly or monthly cases from the counts so far.

        Gives quantiles for each coming period, and how well the same method did on this series before, \
        beside a forecast of no change. Daily counts are added up into weeks. --table hub has the forecast hubs' format.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "forecast counts.csv --ahead 8 --alert 500 --plot forecast.svg",
        "forecast districts.csv --by district --incomplete 1",
        "forecast counts.csv --backtest 2015-W01:2022-W52");
  }

  @Override
  public Input input() {
    return Input.CASES;
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(AHEAD, ALERT, CaseInput.BY, AS_OF, INCOMPLETE, BACKTEST);
  }

  @Override
  public List<SettingGroup> groups() {
    return List.of(
        SettingGroup.open("The forecast", AHEAD, ALERT),
        SettingGroup.open("The counts that it uses", AS_OF, INCOMPLETE));
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    List<ForecastPlace> places = places(request, sink, progress.part(0, 0.1));
    Step step = places.getFirst().series().timeline().step();
    int ahead = request.find(AHEAD).orElse(step == Step.WEEK ? 8 : 3);
    if (request.has(BACKTEST)) {
      new BacktestReport(sink, ahead).run(places, request.get(BACKTEST), progress.part(0.1, 1));
    } else {
      new ForecastReport(request, sink, ahead).run(places, progress.part(0.1, 1));
    }
  }

  private static List<ForecastPlace> places(Request request, Sink sink, Progress progress) {
    Map<String, CaseSeries> all = new LinkedHashMap<>();
    Function<CaseReader, CaseReader> limited =
        reader -> reader.until(request.find(AS_OF)).atLeast(Step.WEEK);
    if (request.has(CaseInput.BY)) {
      List<CaseReader.Place> places =
          CaseInput.reading(
              request, sink, false, limited.andThen(reader -> reader.readEach(progress)));
      CaseInput.warn(places, sink);
      places.forEach(
          place -> place.counts().ifPresent(counts -> all.put(place.name(), counts.sound())));
    } else {
      all.put(
          CaseInput.chosenRows(request).replaceFirst("^: ", ""),
          CaseInput.reading(request, sink, false, limited.andThen(reader -> reader.read(progress)))
              .sound());
    }
    Timeline latest =
        all.values().stream()
            .map(CaseSeries::timeline)
            .max(Comparator.comparingInt(timeline -> timeline.position(timeline.size() - 1)))
            .orElseThrow(() -> new InputException("No place has counts."));
    if (latest.step().isLongerThan(Step.MONTH)) {
      throw new InputException(
          "These counts are by "
              + latest.unit()
              + ". A forecast needs them by day, week or month.");
    }
    Timeline longer = latest.extended(MOST_AHEAD);
    int asOf = request.find(AS_OF).map(text -> longer.period(text, true)).orElse(latest.size() - 1);
    OptionalInt incomplete = request.find(INCOMPLETE).stream().mapToInt(n -> n).findFirst();
    return all.entrySet().stream()
        .map(
            place ->
                ForecastPlace.of(
                    place.getKey(), place.getValue(), longer.position(asOf), incomplete))
        .toList();
  }
}
