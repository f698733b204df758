package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.limen.analyses.threshold.Wording;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.forecast.Backtest;
import org.limen.surveillance.forecast.Forecast;
import org.limen.surveillance.forecast.Forecaster;

/** Makes the forecasts of one place or of all, and reports them with their past skill. */
record ForecastReport(Request request, Sink sink, int ahead) {
  /** Skill is judged on the forecasts of about this many recent days: three years. */
  private static final int DAYS_JUDGED = 1096;

  /** An alert is likely from this chance on, and unlikely below the next. */
  private static final double LIKELY = 0.5;

  private static final double UNLIKELY = 0.1;

  /**
   * One place's forecasts.
   *
   * @param timeline the counts' periods, and then the forecast ones
   * @param trusted the last period whose count was used
   * @param unsuspected the last period before those whose counts look incomplete
   */
  record Outlook(
      ForecastPlace place,
      Timeline timeline,
      List<Forecast> forecasts,
      int trusted,
      int unsuspected,
      Backtest.Skill skill) {
    int period(int index) {
      return place.asOf() + 1 + index;
    }

    /** The forecast, by its index, that is likeliest to pass a level. */
    int likeliest(double level) {
      return IntStream.range(0, forecasts.size())
          .boxed()
          .max(Comparator.comparingDouble(k -> forecasts.get(k).chanceAbove(level)))
          .orElseThrow();
    }

    double chance(double level) {
      return forecasts.get(likeliest(level)).chanceAbove(level);
    }

    double lastMedian() {
      return forecasts.getLast().quantile(0.5);
    }
  }

  void run(List<ForecastPlace> places, Progress progress) {
    List<Outlook> outlooks = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      ForecastPlace place = places.get(i);
      Forecaster forecaster = place.forecaster();
      Optional<String> obstacle = place.obstacle(forecaster);
      if (obstacle.isPresent()) {
        obstacles.add(isMany() ? place.name() + " (" + obstacle.get() + ")" : obstacle.get());
      } else {
        outlooks.add(
            outlook(
                place,
                forecaster,
                progress.part(i / (double) places.size(), (i + 1.0) / places.size())));
      }
    }
    if (outlooks.isEmpty()) {
      throw new AnalysisException("There is no forecast: " + Wording.abridged(obstacles) + ".");
    }
    if (!obstacles.isEmpty()) {
      sink.warning("no-forecast", "There is no forecast for " + Wording.abridged(obstacles) + ".");
    }
    outlooks.sort(
        Comparator.comparingDouble((Outlook outlook) -> alert().map(outlook::chance).orElse(0.0))
            .thenComparingDouble(Outlook::lastMedian)
            .reversed());
    Outlook first = outlooks.getFirst();
    sink.value("as_of", first.timeline().start(first.place().asOf()));
    if (isMany()) {
      ofMany(outlooks);
    } else {
      ofOne(first);
    }
    lateReports(outlooks);
    ForecastSkill.tell(
        Backtest.Skill.pooled(outlooks.stream().map(Outlook::skill).toList()), isMany(), sink);
    sink.finding(
        Finding.caveat(
                "The forecast knows only past counts. It cannot foresee a new serotype, unusual weather, or a change in control or in reporting.")
            .about("counts-alone"));
    new ForecastTables(sink, isMany(), alert()).write(outlooks);
    if (sink.wantsFigures()) {
      sink.figure(new ForecastCharts(alert()).figure(outlooks, isMany()));
    }
  }

  private boolean isMany() {
    return request.has(CaseInput.BY);
  }

  private Optional<Double> alert() {
    return request.find(ForecastAnalysis.ALERT);
  }

  private Outlook outlook(ForecastPlace place, Forecaster forecaster, Progress progress) {
    CaseSeries series = place.series();
    int asOf = place.asOf();
    int trusted = forecaster.lastTrusted(asOf);
    Window judged =
        new Window(Math.max(0, trusted - series.timeline().periodsIn(DAYS_JUDGED, 1)), trusted);
    Backtest past = Backtest.of(forecaster, judged, ahead, progress).upTo(trusted);
    return new Outlook(
        place,
        series.timeline().extended(asOf + 1 + ahead - series.size()),
        forecaster.asOf(asOf, ahead),
        trusted,
        forecaster.lastUnsuspected(asOf),
        past.skill());
  }

  private void ofOne(Outlook outlook) {
    Timeline timeline = outlook.timeline();
    String next = "Expect " + range(outlook.forecasts().getFirst()) + " in " + describe(outlook, 0);
    String last =
        ahead == 1
            ? ""
            : ", and "
                + range(outlook.forecasts().getLast())
                + " in "
                + describe(outlook, ahead - 1);
    Tone tone = alert().map(outlook::chance).map(ForecastReport::tone).orElse(Tone.NEUTRAL);
    sink.finding(Finding.headline(tone, next + last + ".").about("forecast"));
    sink.finding(
        Finding.detail(
                "The last count used is "
                    + Numbers.exact(outlook.place().series().count(outlook.trusted()))
                    + ", in "
                    + timeline.describe(new Window(outlook.trusted(), outlook.trusted()))
                    + ".")
            .about("last-count"));
    alert()
        .ifPresent(
            level -> {
              sink.value("alert_chance", outlook.chance(level));
              sink.finding(
                  Finding.headline(
                          tone,
                          "The chance of more than "
                              + Numbers.exact(level)
                              + " cases in a "
                              + timeline.unit()
                              + " is highest in "
                              + describe(outlook, outlook.likeliest(level))
                              + ", at "
                              + percent(outlook.chance(level))
                              + ".")
                      .about("alert"));
            });
  }

  private void ofMany(List<Outlook> outlooks) {
    Outlook first = outlooks.getFirst();
    Optional<List<String>> likely =
        alert()
            .map(
                level ->
                    outlooks.stream()
                        .filter(outlook -> outlook.chance(level) >= LIKELY)
                        .map(outlook -> outlook.place().name())
                        .toList());
    List<String> highest =
        outlooks.stream()
            .limit(3)
            .map(
                outlook ->
                    outlook.place().name() + " (" + Numbers.exact(outlook.lastMedian()) + ")")
            .toList();
    String text =
        likely
            .map(
                names ->
                    "By "
                        + describe(first, ahead - 1)
                        + ", a "
                        + first.timeline().unit()
                        + " with more than "
                        + Numbers.exact(alert().orElseThrow())
                        + " cases is more likely than not in "
                        + (names.isEmpty() ? "none" : names.size())
                        + " of "
                        + outlooks.size()
                        + " places"
                        + (names.isEmpty() ? "" : ": " + Wording.abridged(names))
                        + ".")
            .orElse(
                "Of "
                    + outlooks.size()
                    + " places, the most cases in "
                    + describe(first, ahead - 1)
                    + " are expected in "
                    + Wording.joined(highest, "and")
                    + ".");
    sink.finding(
        Finding.headline(
                alert().map(first::chance).map(ForecastReport::tone).orElse(Tone.NEUTRAL), text)
            .about("forecast"));
  }

  private void lateReports(List<Outlook> outlooks) {
    List<String> setAside =
        named(
            outlooks,
            outlook -> outlook.trusted() < outlook.place().series().lastReported(),
            Outlook::trusted);
    List<String> suspect =
        named(outlooks, outlook -> outlook.unsuspected() < outlook.trusted(), Outlook::unsuspected);
    if (request.has(ForecastAnalysis.INCOMPLETE)) {
      return;
    }
    if (!setAside.isEmpty()) {
      sink.warning(
          "incomplete",
          "The counts of "
              + Wording.abridged(setAside)
              + " are so low that they are taken as incomplete, and not used. If they are final, give --incomplete 0.");
    }
    if (!suspect.isEmpty()) {
      int periods =
          outlooks.stream()
              .filter(outlook -> outlook.unsuspected() < outlook.trusted())
              .mapToInt(outlook -> outlook.place().asOf() - outlook.unsuspected())
              .max()
              .orElseThrow();
      sink.warning(
          "maybe-incomplete",
          "The counts of "
              + Wording.abridged(suspect)
              + " are far below their own forecasts. If reports are still to come, this forecast is too low: give --incomplete "
              + periods
              + ".");
    }
    if (setAside.isEmpty() && suspect.isEmpty()) {
      sink.finding(
          Finding.caveat(
                  "The last counts are taken as final. If reports are still to come, say for how many periods with --incomplete.")
              .about("late-reports"));
    }
  }

  /** The periods after the last sound one, with their place, for the outlooks that pass a test. */
  private List<String> named(
      List<Outlook> outlooks, Predicate<Outlook> test, ToIntFunction<Outlook> lastSound) {
    return outlooks.stream()
        .filter(test)
        .map(
            outlook ->
                outlook
                        .timeline()
                        .describe(
                            new Window(
                                lastSound.applyAsInt(outlook) + 1,
                                outlook.place().series().lastReported()))
                    + (isMany() ? " in " + outlook.place().name() : ""))
        .toList();
  }

  private static Tone tone(double chance) {
    return chance >= LIKELY ? Tone.BAD : chance < UNLIKELY ? Tone.GOOD : Tone.MIXED;
  }

  private static String describe(Outlook outlook, int index) {
    return outlook.timeline().describe(new Window(outlook.period(index), outlook.period(index)));
  }

  private static String range(Forecast forecast) {
    return Numbers.exact(forecast.quantile(0.5))
        + " cases (90% interval "
        + Numbers.exact(forecast.quantile(0.05))
        + " to "
        + Numbers.exact(forecast.quantile(0.95))
        + ")";
  }

  private static String percent(double chance) {
    long percent = Math.round(100 * chance);
    return percent <= 1 ? "1% or less" : percent >= 99 ? "99% or more" : percent + "%";
  }
}
