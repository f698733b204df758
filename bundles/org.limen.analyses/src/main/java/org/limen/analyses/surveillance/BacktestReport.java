package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.limen.analyses.threshold.Wording;
import org.limen.chart.Figure;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.forecast.Backtest;
import org.limen.surveillance.forecast.Forecaster;

/** Scores the forecasts that would have been made in each period of a span. */
record BacktestReport(Sink sink, int ahead) {
  private record Tested(ForecastPlace place, Backtest backtest) {}

  void run(List<ForecastPlace> places, String span, Progress progress) {
    List<Tested> tested = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      ForecastPlace place = places.get(i);
      try {
        Window window = place.series().timeline().window(span);
        tested.add(
            new Tested(
                place,
                Backtest.of(
                    place.forecaster(),
                    window,
                    ahead,
                    progress.part(i / (double) places.size(), (i + 1.0) / places.size()))));
      } catch (InputException outside) {
        skipped.add(place.name());
        if (skipped.size() == places.size()) {
          throw outside;
        }
      }
    }
    Backtest all =
        new Backtest(tested.stream().flatMap(one -> one.backtest().trials().stream()).toList());
    if (all.trials().isEmpty()) {
      throw new AnalysisException(
          "There is nothing to score: a forecast needs "
              + Forecaster.FEWEST
              + " counts before it, and one after it.");
    }
    if (!skipped.isEmpty()) {
      sink.warning(
          "no-backtest",
          "The counts of "
              + Wording.abridged(skipped)
              + " do not cover that span, and are not scored.");
    }
    ForecastSkill.headline(all.skill(), sink);
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "scores",
                "By periods ahead",
                List.of("ahead", "wis", "baseline_wis", "coverage_90")));
    for (int k = 1; k <= ahead; k++) {
      Backtest.Skill skill = all.at(k).skill();
      rows.add(k, skill.wis(), skill.baselineWis(), skill.coverage());
    }
    if (places.size() > 1) {
      sink.value(
          "places",
          Data.list(
              tested.stream()
                  .map(
                      one ->
                          ForecastSkill.fields(
                              Data.fields().with("name", one.place().name()),
                              one.backtest().skill()))
                  .toList()));
    }
    trials(tested);
    if (sink.wantsFigures()) {
      figure(tested.stream().filter(one -> !one.backtest().trials().isEmpty()).toList());
    }
  }

  private void trials(List<Tested> tested) {
    Table table =
        Table.detail(
            "backtest",
            "Each forecast, and what came",
            Stream.concat(
                    Stream.of("place", "as_of", "date", "cases"), ForecastTables.QUANTILES.stream())
                .toList());
    if (!sink.wants(table)) {
      return;
    }
    Sink.Rows rows = sink.table(table);
    for (Tested one : tested) {
      Timeline timeline = one.place().series().timeline();
      for (Backtest.Trial trial : one.backtest().trials()) {
        Stream<Data> head =
            Stream.of(
                Data.of(one.place().name()),
                Data.of(timeline.start(trial.asOf())),
                Data.of(timeline.start(trial.target())),
                Data.of(trial.count()));
        rows.add(
            Stream.concat(head, ForecastTables.quantiles(trial.forecast())).toArray(Data[]::new));
      }
    }
  }

  private void figure(List<Tested> tested) {
    int shown = (ahead + 1) / 2;
    String title =
        "Forecasts made "
            + tested.getFirst().place().series().timeline().periods(shown)
            + " before";
    Figure.Builder figure = CaseCharts.grid("backtest", title, tested.size(), "that come first");
    for (Tested one : tested.subList(0, Math.min(tested.size(), CaseCharts.MOST_PANELS))) {
      List<Backtest.Trial> all = one.backtest().trials();
      List<Backtest.Trial> trials = one.backtest().at(shown).trials();
      CaseCharts charts =
          new CaseCharts(
              one.place().series(), new Window(all.getFirst().asOf(), all.getLast().target()));
      charts.casesPanel(figure, one.place().name(), true);
      ForecastCharts.fan(
          figure,
          trials.stream().mapToDouble(trial -> charts.middle(trial.target())).toArray(),
          trials.stream().map(Backtest.Trial::forecast).toList());
    }
    sink.figure(figure.build());
  }
}
