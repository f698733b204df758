package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.analyses.surveillance.ForecastReport.Outlook;
import org.limen.scenario.Data;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.forecast.Forecast;
import org.limen.tables.cell.Step;

/** The tables of forecasts: Limen's own, and that of the forecast hubs. */
record ForecastTables(Sink sink, boolean ofMany, Optional<Double> alert) {
  /** The names of the columns at {@link Forecast#SCORED}. */
  static final List<String> QUANTILES =
      List.of("q025", "q05", "q10", "q25", "q50", "q75", "q90", "q95", "q975");

  private static final List<String> HUB =
      List.of(
          "reference_date",
          "target",
          "horizon",
          "target_end_date",
          "location",
          "output_type",
          "output_type_id",
          "value");

  static Stream<Data> quantiles(Forecast forecast) {
    return Forecast.SCORED.stream().map(level -> Data.of(forecast.quantile(level)));
  }

  void write(List<Outlook> outlooks) {
    List<String> columns = new ArrayList<>(ofMany ? List.of("place", "date") : List.of("date"));
    columns.addAll(QUANTILES);
    alert.ifPresent(level -> columns.add("alert_chance"));
    Sink.Rows rows =
        sink.table(Table.primary("forecast", "Quantiles of the cases in each period", columns));
    for (Outlook outlook : outlooks) {
      for (int k = 0; k < outlook.forecasts().size(); k++) {
        Forecast forecast = outlook.forecasts().get(k);
        List<Data> cells =
            new ArrayList<>(ofMany ? List.of(Data.of(outlook.place().name())) : List.of());
        cells.add(Data.of(outlook.timeline().start(outlook.period(k))));
        quantiles(forecast).forEach(cells::add);
        alert.ifPresent(
            level -> cells.add(Data.of(Math.rint(100 * forecast.chanceAbove(level)) / 100)));
        rows.add(cells.toArray(Data[]::new));
      }
    }
    if (ofMany) {
      sink.value("places", Data.list(outlooks.stream().map(this::summary).toList()));
    }
    Table hub = Table.detail("hub", "In the forecast hubs' quantile format", HUB);
    if (sink.wants(hub)) {
      Sink.Rows hubRows = sink.table(hub);
      outlooks.forEach(outlook -> hub(outlook, hubRows));
    }
  }

  private Data summary(Outlook outlook) {
    Data.Fields fields =
        ForecastSkill.fields(
            Data.fields().with("name", outlook.place().name()).with("median", outlook.lastMedian()),
            outlook.skill());
    return alert.map(level -> fields.with("alert_chance", outlook.chance(level))).orElse(fields);
  }

  private static void hub(Outlook outlook, Sink.Rows rows) {
    Timeline timeline = outlook.timeline();
    String name = outlook.place().name();
    for (int k = 0; k < outlook.forecasts().size(); k++) {
      for (double level : Forecast.LEVELS) {
        rows.add(
            Data.of(timeline.end(outlook.place().asOf())),
            Data.of(timeline.step() == Step.WEEK ? "wk inc case" : "month inc case"),
            Data.of(k + 1),
            Data.of(timeline.end(outlook.period(k))),
            Data.of(name.isEmpty() ? "all" : name),
            Data.of("quantile"),
            Data.of(level),
            Data.of(outlook.forecasts().get(k).quantile(level)));
      }
    }
  }
}
