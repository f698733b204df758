package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.limen.analyses.surveillance.RtMethod.Estimate;
import org.limen.analyses.threshold.Wording;
import org.limen.chart.Figure;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.ReportingDips;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.reading.CaseReader;
import org.limen.surveillance.reading.Counts;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Interval;
import org.limen.surveillance.rt.NoEstimate;

/** Rt for every place of a file: one ranked table, and a small chart of each. */
record RtRanking(
    Request request, Sink sink, Function<CaseSeries, RtMethod> methods, GrowthToR conversion) {
  private static final List<String> COLUMNS =
      List.of("place", "rt", "rt_low", "rt_high", "trend", "cases", "window");

  /** The small charts reach back so many windows. */
  private static final int WINDOWS_SHOWN = 5;

  /** One scale for nearly all lets the eye compare them; wide intervals run off its top. */
  private static final double TOP = 4;

  /** A place with its estimate, or else the reason why it has none. */
  private record Ranked(
      String name, Optional<CaseSeries> series, Optional<Estimate> estimate, String reason) {
    double rt() {
      return estimate.map(found -> found.rt().value()).orElse(Double.NEGATIVE_INFINITY);
    }

    boolean is(Tone tone) {
      return estimate.filter(found -> RtFindings.tone(found.rt()) == tone).isPresent() && !hasDip();
    }

    boolean hasDip() {
      return estimate
          .filter(found -> !new ReportingDips(series.orElseThrow()).in(found.window()).isEmpty())
          .isPresent();
    }

    String window() {
      return series.orElseThrow().timeline().describe(estimate.orElseThrow().window());
    }
  }

  void run(List<CaseReader.Place> places, Progress progress) {
    int latest =
        places.stream()
            .flatMap(place -> place.counts().stream())
            .map(Counts::sound)
            .mapToInt(series -> series.timeline().position(series.lastReported()))
            .max()
            .orElse(0);
    List<Ranked> ranked = new ArrayList<>();
    for (CaseReader.Place place : places) {
      progress.checkCancelled();
      progress.report(ranked.size() / (double) places.size());
      ranked.add(
          place
              .counts()
              .map(counts -> estimate(place.name(), counts.sound(), latest))
              .orElse(
                  new Ranked(
                      place.name(), Optional.empty(), Optional.empty(), "it has no counts")));
    }
    ranked.sort(Comparator.comparingDouble(Ranked::rt).reversed());
    List<Ranked> known = ranked.stream().filter(place -> place.estimate().isPresent()).toList();
    if (known.isEmpty()) {
      throw new AnalysisException(
          "There is no estimate for any place. For "
              + ranked.getFirst().name()
              + ", "
              + ranked.getFirst().reason()
              + ".");
    }
    findings(ranked, known);
    table(ranked);
    new GenerationTime(request, sink, conversion).tell(OptionalDouble.empty());
    if (sink.wantsFigures()) {
      smallCharts(known, progress);
    }
  }

  private int width(RtMethod method) {
    return request.find(RtSettings.WIDTH).orElse(method.defaultWidth());
  }

  private Ranked estimate(String name, CaseSeries series, int latest) {
    Timeline timeline = series.timeline();
    RtMethod method = methods.apply(series);
    int last = series.lastReported();
    int width = width(method);
    double behind =
        (latest - timeline.position(last)) / (timeline.isDated() ? timeline.step().meanDays() : 1);
    String reason;
    try {
      Optional<Window> window =
          request
              .find(CaseInput.WINDOW)
              .map(timeline::window)
              .or(() -> method.endingAt(last, width));
      if (!request.has(CaseInput.WINDOW) && RtReport.isStale(behind, width)) {
        reason = "its counts end in " + timeline.label(last);
      } else if (window.isEmpty()) {
        reason = "the series is too short";
      } else {
        return new Ranked(name, Optional.of(series), window.map(method::estimate), "");
      }
    } catch (NoEstimate | InputException e) {
      reason = e.getMessage().replaceAll("\\.$", "");
    }
    return new Ranked(name, Optional.of(series), Optional.empty(), reason);
  }

  private void findings(List<Ranked> ranked, List<Ranked> known) {
    List<Ranked> rising = known.stream().filter(place -> place.is(Tone.BAD)).toList();
    long falling = known.stream().filter(place -> place.is(Tone.GOOD)).count();
    String window =
        known.stream()
            .collect(
                Collectors.groupingBy(Ranked::window, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    String headline =
        rising.isEmpty()
            ? "Rt is clearly above 1 in none of " + known.size() + " places in " + window + "."
            : "Rt is clearly above 1 in "
                + rising.size()
                + " of "
                + known.size()
                + " places in "
                + window
                + ": "
                + Wording.abridged(
                    rising.stream()
                        .map(place -> place.name() + " (" + Numbers.apartFrom(place.rt(), 1) + ")")
                        .toList())
                + ".";
    Tone tone = !rising.isEmpty() ? Tone.BAD : falling == ranked.size() ? Tone.GOOD : Tone.MIXED;
    sink.finding(Finding.headline(tone, headline).about("rt-places"));
    sink.finding(
        Finding.detail(
                "It is clearly below 1 in "
                    + (falling == 0 ? "none" : falling)
                    + ", and may be above or below in "
                    + (known.size() - rising.size() - falling)
                    + ".")
            .about("rt-other-places"));
    sink.finding(
        Finding.caveat(
                "Places with few cases reach the top and bottom of the table by chance, so go by the intervals. About 1 in 40 steady places will seem to be rising.")
            .about("ranking-by-chance"));
    if (!request.has(CaseInput.WINDOW)) {
      sink.finding(RtFindings.LATE_REPORTS);
    }
    List<String> dipped = known.stream().filter(Ranked::hasDip).map(Ranked::name).toList();
    if (!dipped.isEmpty()) {
      sink.warning(
          "reporting-dip",
          "Rt is doubtful for "
              + Wording.abridged(dipped)
              + ": some counts in the window are far below those around them, as when reports fail.");
    }
    List<Ranked> unknown = ranked.subList(known.size(), ranked.size());
    if (!unknown.isEmpty()) {
      sink.warning(
          "no-estimate",
          "There is no estimate for "
              + Wording.abridged(
                  unknown.stream()
                      .map(place -> place.name() + " (" + place.reason() + ")")
                      .toList())
              + ".");
    }
  }

  private void table(List<Ranked> ranked) {
    Sink.Rows rows =
        sink.table(
            Table.summary("ranking", "Rt by place, highest first, with 95% intervals", COLUMNS));
    List<Data> places = new ArrayList<>();
    for (Ranked place : ranked) {
      Data.Fields fields =
          place.estimate().map(estimate -> fields(place, estimate)).orElseGet(() -> blank(place));
      rows.add(
          COLUMNS.stream()
              .map(column -> fields.at("place".equals(column) ? "name" : column))
              .toArray(Data[]::new));
      places.add(fields);
    }
    sink.value("places", Data.list(places));
  }

  private Data.Fields fields(Ranked place, Estimate estimate) {
    CaseSeries series = place.series().orElseThrow();
    Interval rt = estimate.rt();
    Data.Fields fields =
        Data.fields()
            .with("name", place.name())
            .with("rt", rt.value())
            .with("rt_low", rt.low())
            .with("rt_high", rt.high())
            .with("r_all_susceptible", rt.value() / request.get(RtSettings.SUSCEPTIBLE))
            .with(
                "trend",
                place.hasDip()
                    ? "doubtful"
                    : RtFindings.byTone(RtFindings.tone(rt), "rising", "falling", "unclear"))
            .with("cases", series.total(estimate.window()))
            .with("window", series.timeline().label(estimate.window()));
    return estimate.fit().map(fit -> fields.with("growth_rate", fit.rate().value())).orElse(fields);
  }

  private static Data.Fields blank(Ranked place) {
    Data.Fields fields = Data.fields().with("name", place.name());
    for (String column : COLUMNS.subList(1, COLUMNS.size())) {
      fields =
          fields.with(
              column,
              "trend".equals(column)
                  ? Data.of("no estimate")
                  : Data.missing(Wording.capitalised(place.reason()) + "."));
    }
    return fields;
  }

  private void smallCharts(List<Ranked> known, Progress progress) {
    String which = "with the highest Rt";
    Figure.Builder rts = CaseCharts.grid("rt", "Rt by place", known.size(), which);
    Figure.Builder cases = CaseCharts.grid("cases", "Cases by place", known.size(), which);
    List<Ranked> shown = known.stream().limit(CaseCharts.MOST_PANELS).toList();

    for (Ranked place : shown) {
      CaseSeries series = place.series().orElseThrow();
      Estimate estimate = place.estimate().orElseThrow();
      RtMethod method = methods.apply(series);
      Window window = estimate.window();
      CaseCharts charts =
          new CaseCharts(
              series,
              new Window(
                  Math.clamp(window.last() + 1L - WINDOWS_SHOWN * width(method), 0, window.first()),
                  window.last()));
      String title =
          place.name()
              + ": "
              + Numbers.apartFrom(place.rt(), 1)
              + (place.hasDip() ? ", doubtful" : "");
      new RtCharts(charts, method, "")
          .small(
              rts,
              title,
              method.sliding(
                  series, charts.shown(), width(method), progress.silent(), reason -> {}),
              Math.max(TOP, 1.1 * place.rt()));
      charts.casesPanel(cases, title, false);
    }
    sink.figure(rts.build());
    sink.figure(cases.build());
  }
}
