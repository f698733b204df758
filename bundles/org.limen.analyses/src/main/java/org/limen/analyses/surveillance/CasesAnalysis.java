package org.limen.analyses.surveillance;

import java.util.List;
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
        Reads daily or weekly case counts from a CSV, TSV or xlsx file as it was published.

        Prints each period's first day and its new cases, and says how it understood the file. \
        Each guess has an option that corrects it. A period without a report has no row.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "cases bulletin.csv --where \"disease=Dengue Fever\"",
        "cases districts.xlsx --sum district --count confirmed");
  }

  @Override
  public Input input() {
    return Input.CASES;
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith();
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    CaseSeries series = CaseInput.readAloud(request, sink, progress);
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
              .casesPanel(Figure.builder("cases", "Reported cases"), false)
              .build());
    }
  }
}
