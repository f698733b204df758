package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.chart.Figure;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.reading.CaseReader;

/** The clean series of a case file, and how the file was understood. */
final class CasesAnalysis implements Analysis {
  @Override
  public String id() {
    return "cases";
  }

  @Override
  public String title() {
    return "Case counts";
  }

  @Override
  public List<String> keywords() {
    return List.of("epidemic curve", "incidence", "surveillance", "line list");
  }

  @Override
  public String help() {
    return """
        Reads counts by day, week, month or year, or a list of cases, from a text file or workbook as it was published.

        Prints each period's first day and its new cases, and says how it understood the file. \
        Each guess has an option that corrects it. A period without a report has no row.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "cases bulletin.csv --where \"disease=Dengue Fever\"",
        "cases districts.xlsx --sum district --count confirmed",
        "cases linelist.csv --count rows --step week");
  }

  @Override
  public Input input() {
    return Input.CASES;
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(CaseInput.BY);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    if (request.has(CaseInput.BY)) {
      each(CaseInput.reading(request, sink, true, reader -> reader.readEach(progress)), sink);
      return;
    }
    CaseSeries series =
        CaseInput.reading(request, sink, true, reader -> reader.read(progress)).reported();
    Timeline timeline = series.timeline();
    Window all = timeline.all();
    int[] reported = series.reported(all);
    sink.finding(
        Finding.detail(
            "The file has "
                + Numbers.significant(series.total(all), 12)
                + " cases in "
                + timeline.periods(reported.length)
                + ", "
                + timeline.describe(all)
                + "."));
    sink.value("step", timeline.unit());
    sink.value("first", timeline.start(0));
    sink.value("last", timeline.start(all.last()));
    sink.value("periods", reported.length);
    sink.value("total", series.total(all));
    sink.value(
        "missing",
        Data.list(
            IntStream.range(0, series.size())
                .filter(series::isMissing)
                .mapToObj(i -> Data.of(timeline.start(i)))
                .toList()));
    Sink.Rows rows = sink.table(Table.primary("cases", "New cases", List.of("date", "cases")));
    for (int period : reported) {
      rows.add(Data.of(timeline.start(period)), Data.of(series.count(period)));
    }
    if (sink.wantsFigures()) {
      sink.figure(
          CaseCharts.whole(series)
              .casesPanel(
                  Figure.builder("cases", "Reported cases" + CaseInput.chosenRows(request)), false)
              .build());
    }
  }

  private static void each(List<CaseReader.Place> places, Sink sink) {
    CaseInput.warn(places, sink);
    Map<String, CaseSeries> all = new LinkedHashMap<>();
    places.forEach(
        place -> place.counts().ifPresent(counts -> all.put(place.name(), counts.reported())));
    Sink.Rows rows =
        sink.table(Table.primary("cases", "New cases", List.of("place", "date", "cases")));
    List<Data> totals = new ArrayList<>();
    all.forEach(
        (name, series) -> {
          Timeline timeline = series.timeline();
          totals.add(Data.fields().with("name", name).with("total", series.total(timeline.all())));
          for (int period : series.reported(timeline.all())) {
            rows.add(Data.of(name), Data.of(timeline.start(period)), Data.of(series.count(period)));
          }
        });
    double total = totals.stream().mapToDouble(place -> place.at("total").number()).sum();
    sink.finding(
        Finding.detail(
                "The file has "
                    + Numbers.significant(total, 12)
                    + " cases in "
                    + all.size()
                    + " series.")
            .about("cases-read"));
    sink.value("total", total);
    sink.value("places", Data.list(totals));
    if (sink.wantsFigures()) {
      Figure.Builder figure =
          CaseCharts.grid("cases", "Reported cases", all.size(), "with the most cases");
      all.entrySet().stream()
          .sorted(
              Comparator.comparingDouble(
                  place -> -place.getValue().total(place.getValue().timeline().all())))
          .limit(CaseCharts.MOST_PANELS)
          .forEach(
              place ->
                  CaseCharts.whole(place.getValue()).casesPanel(figure, place.getKey(), false));
      sink.figure(figure.build());
    }
  }
}
