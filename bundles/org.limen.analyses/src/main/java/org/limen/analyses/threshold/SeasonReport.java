package org.limen.analyses.threshold;

import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.model.data.Records;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.Threshold;
import org.limen.threshold.season.Season;
import org.limen.threshold.season.Standstill;

/** R0 by date, and the dates between which transmission can grow. */
final class SeasonReport {
  private static final int MOST_SPANS = 3;
  private static final double DAYS_A_YEAR = 365.25;

  /** A record's years are compared by fortnights, which each hold a date of every year. */
  private static final int PARTS_OF_A_YEAR = 26;

  private static final DateTimeFormatter DAY_OF_YEAR =
      DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);

  private final Values values;
  private final Model model;
  private final Optional<Range> record;
  private final Sink sink;
  private final double year;

  SeasonReport(Threshold threshold, Sink sink) {
    values = threshold.values();
    model = values.model();
    record = threshold.rareInfection().invasion().record();
    this.sink = sink;
    year = model.timeUnit().map(unit -> DAYS_A_YEAR / unit.days()).orElse(Double.NaN);
  }

  /** Whether the model reads weather or other data, which makes this the chart to lead with. */
  boolean isOfData() {
    return span().isPresent() && new Standstill(values, Progress.NONE).hasInputs();
  }

  /** Says which times the long-run values are about, if they are those of a record. */
  void sayRecord() {
    record.ifPresent(
        span -> {
          sink.value("record", fields(span));
          Records records = Records.of(model);
          double years = span.width() / year;
          boolean lopsided = Math.abs(years - Math.rint(years)) > years / 20;
          sink.finding(
              Finding.caveat(
                      "These are the long-run values over the record of "
                          + Wording.abridged(records.names())
                          + " from "
                          + moment(span.low())
                          + " to "
                          + moment(span.high())
                          + ", as if it came round again and again. Single years differ."
                          + (lopsided
                              ? " It is no whole number of years, so some seasons count for more than others."
                              : ""))
                  .about("record"));
          records
              .notes(values.parameters(), span.low(), span.high())
              .forEach(note -> sink.warning("bridged-gap", note));
        });
  }

  void emit(Progress progress) {
    Optional<Range> span = span();
    if (span.isEmpty() || !new Standstill(values, progress).varies()) {
      return;
    }
    Season season = Season.of(values, span.get(), record.isEmpty(), progress);
    if (Arrays.stream(season.r0()).allMatch(Double::isNaN)) {
      sink.missing("season", season.gap().orElseThrow());
      return;
    }
    sink.value("season", Data.list(season.spans().stream().map(this::fields).toList()));
    sink.value("season_step", season.times()[1] - season.times()[0]);
    say(season, span.get());
    season
        .gap()
        .ifPresent(
            reason ->
                sink.warning("season-gap", "R0 by date is not defined at some times. " + reason));
    Sink.Rows rows = sink.table(Table.detail("r0-by-date", "R0 by date", List.of("t", "r0_now")));
    IntStream.range(0, season.times().length)
        .forEach(k -> rows.add(season.times()[k], season.r0()[k]));
    sink.figure(
        Figure.builder("r0-by-date", "R0 if conditions stayed as on each date")
            .panel(
                Axis.linear(CommonSettings.timeLabel(model)),
                Axis.linear("R0").range(0, Double.NaN))
            .add(Layer.line("R0 by date", season.times(), season.r0()))
            .add(Layer.level("R0 = 1", 1))
            .build());
  }

  private Optional<Range> span() {
    return record.or(() -> model.period().map(period -> new Range(0, values.evaluate(period))));
  }

  private void say(Season season, Range span) {
    DoubleSummaryStatistics r0 =
        Arrays.stream(season.r0()).filter(Double::isFinite).summaryStatistics();
    int peak =
        IntStream.range(0, season.r0().length)
            .filter(k -> season.r0()[k] == r0.getMax())
            .findFirst()
            .orElseThrow();
    boolean annual = record.isEmpty() && Math.abs(span.width() / year - 1) < 0.02;
    DoubleFunction<String> when = annual ? this::dayOfYear : this::moment;
    sink.finding(
        Finding.detail(Wording.capitalised(growing(season, span, when)) + ".").about("season"));
    sink.finding(
        Finding.detail(
                "If conditions stayed as on one "
                    + (season.sampled() ? "of the dates tried" : "date")
                    + ", R0 would be between "
                    + Numbers.apartFrom(r0.getMin(), 1)
                    + " and "
                    + Numbers.apartFrom(r0.getMax(), 1)
                    + ", the highest being that of "
                    + when.apply(season.times()[peak])
                    + ".")
            .about("season-range"));
  }

  private String growing(Season season, Range span, DoubleFunction<String> when) {
    String subject =
        new Wording(model).isInvasion()
            ? "conditions let a rare invader grow"
            : "conditions let transmission grow";
    String tried = " of " + season.times().length + " dates tried";
    if (season.spans().isEmpty()) {
      return (season.sampled() ? "on none" + tried : "at no time") + " do " + subject;
    }
    if (season.spans().getFirst().equals(span)) {
      return subject + (season.sampled() ? " on each" + tried : " at all times");
    }
    if (season.spans().size() <= MOST_SPANS && !season.sampled()) {
      return subject + " " + listed(season.spans(), when);
    }
    String share =
        subject
            + (season.sampled() ? " about " : " ")
            + Numbers.apartFrom(100 * season.share(), 100)
            + "% of the time";
    if (!(span.width() > 1.9 * year)) {
      return share
          + ", between "
          + when.apply(season.spans().getFirst().low())
          + " and "
          + when.apply(season.spans().getLast().high());
    }
    List<Range> usual = season.usualSpans(year, PARTS_OF_A_YEAR);
    sink.value("usual_season", Data.list(usual.stream().map(this::fields).toList()));
    if (usual.isEmpty() || usual.getFirst().width() > year * (1 - 0.5 / PARTS_OF_A_YEAR)) {
      return share
          + (usual.isEmpty()
              ? ", but in no part of the year do they in most years"
              : ", and in every part of the year they do in most years");
    }
    return share + ": in most years, to the nearest fortnight, " + listed(usual, this::dayOfYear);
  }

  private static String listed(List<Range> spans, DoubleFunction<String> when) {
    return Wording.joined(
        spans.stream()
            .map(span -> "from " + when.apply(span.low()) + " to " + when.apply(span.high()))
            .toList(),
        "and");
  }

  private String moment(double time) {
    return Calendar.describe(
        Numbers.rounded(time, model.calendar().isPresent() ? 12 : 4, RoundingMode.HALF_UP),
        model.calendar());
  }

  private String dayOfYear(double time) {
    return model
        .calendar()
        .flatMap(dates -> dates.dateOf(time))
        .map(DAY_OF_YEAR::format)
        .orElseGet(() -> moment(time));
  }

  private Data fields(Range span) {
    Data.Fields times = Data.fields().with("from", span.low()).with("to", span.high());
    return model.calendar().isEmpty()
        ? times
        : times.with("from_date", moment(span.low())).with("to_date", moment(span.high()));
  }
}
