package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Decision;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.ReadingListener;

/** Makes one series of new cases from some of a file's rows, and names what is odd in it. */
record SeriesMaker(CaseRows rows, Dialogue dialogue) {
  /** The rows hold nothing but blanks. */
  static final class NoCounts extends InputException {
    private static final long serialVersionUID = 1L;

    NoCounts() {
      super("The chosen rows have no counts.");
    }
  }

  /**
   * @param known whether the counts are running totals, if that was decided for the whole file
   */
  Counts make(Entries entries, Groups groups, Optional<RunningTotals.Mode> known) {
    boolean lineList = rows.count().isLineList();
    Entries parts = known.isPresent() ? entries : groups.withoutTotals(entries, lineList, dialogue);
    Entries timed = parts.timed();
    checkCells(timed);
    CaseSeries merged = lineList ? tally(timed) : merge(timed, groups, dialogue);
    new UntimedRows(rows.table(), rows.time(), lineList, dialogue)
        .account(
            parts.keep(i -> parts.periods()[i] < 0 && Double.isFinite(parts.counts()[i])),
            timed.total());
    if (!lineList) {
      groups.warnOfMixing(timed, dialogue);
    }
    RunningTotals.Mode mode = known.orElseGet(() -> mode(merged));
    CaseSeries fresh = mode == RunningTotals.Mode.NO ? merged : differences(timed, groups, mode);
    CaseSeries series = finish(withFragments(fresh, timed, merged, mode), known.isPresent());
    int offset = rows.timeline().period(series.timeline().start(0), false);
    Window core = new StrayDates(series, dialogue).core(period -> firstRow(timed, period + offset));
    return Coarsening.of(series.timeline(), rows.step()).apply(series, core, dialogue);
  }

  /** Whether the counts of some rows, added up, are running totals. */
  RunningTotals.Mode mode(Entries entries, Groups groups) {
    checkCells(entries.timed());
    ReadingListener questions =
        new ReadingListener() {
          @Override
          public void decided(Decision decision) {
            dialogue.listener().decided(decision);
          }
        };
    return rows.count().isLineList()
        ? RunningTotals.Mode.NO
        : mode(merge(entries.timed(), groups, new Dialogue(dialogue.choices(), questions, true)));
  }

  private RunningTotals.Mode mode(CaseSeries merged) {
    boolean nameSaysSo =
        rows.count().columns().stream().anyMatch(column -> Term.CUMULATIVE.isIn(column.name()));
    return rows.count().isLineList()
        ? RunningTotals.Mode.NO
        : new RunningTotals(merged, dialogue).decide(nameSaysSo);
  }

  private CaseSeries merge(Entries timed, Groups groups, Dialogue told) {
    return new Merger(
            rows.table(), rows.timeline(), timed.keep(i -> !timed.fragments().get(i)), groups, told)
        .merge();
  }

  /** Each place's totals are differenced alone, as a sum dips wherever one of them is absent. */
  private CaseSeries differences(Entries timed, Groups groups, RunningTotals.Mode mode) {
    Differences differences = new Differences(rows.timeline(), mode);
    Labels.of(groups.summed(), timed)
        .split(timed)
        .forEach(part -> differences.add(merge(part, groups, dialogue.silent())));
    return differences.sum(dialogue);
  }

  /** Adds the counts of a week 0 or 53 to the weeks that hold their days. */
  private CaseSeries withFragments(
      CaseSeries series, Entries timed, CaseSeries merged, RunningTotals.Mode mode) {
    if (timed.fragments().isEmpty() || rows.count().isLineList()) {
      return series;
    }
    double[] extra = new double[series.size()];
    timed.fragments().stream().forEach(i -> extra[timed.periods()[i]] += timed.counts()[i]);
    double[] counts = new double[series.size()];
    for (int i = 0; i < counts.length; i++) {
      // A running total in week 53 goes on from that of week 52.
      boolean runsOn = mode != RunningTotals.Mode.NO && i > 0 && extra[i] >= merged.count(i - 1);
      double added =
          !runsOn
              ? extra[i]
              : mode == RunningTotals.Mode.YEARLY || series.isMissing(i)
                  ? extra[i] - merged.count(i - 1)
                  : 0;
      counts[i] = series.isMissing(i) && extra[i] > 0 ? added : series.count(i) + added;
    }
    return new CaseSeries(series.timeline(), counts);
  }

  private String firstRow(Entries timed, int period) {
    int nearest =
        IntStream.range(0, timed.size())
            .boxed()
            .min(Comparator.comparingInt(i -> Math.abs(timed.periods()[i] - period)))
            .orElseThrow();
    return rows.table().place(timed.rows()[nearest]);
  }

  private void checkCells(Entries timed) {
    for (int i = 0; i < timed.size(); i++) {
      int row = timed.rows()[i];
      if (rows.spill().filter(column -> Cells.isNumber(column.text(row))).isPresent()) {
        throw new InputException(
            rows.table().at(row)
                + " has more cells than the header has names. A cell that holds the separator, such as 1,234, must be in quotes.");
      }
      if (Double.isInfinite(timed.counts()[i])) {
        throw rows.count().unreadable(rows.table(), row);
      }
    }
  }

  /** In a list of cases, a period without rows had none. */
  private CaseSeries tally(Entries cases) {
    double[] counts = new double[rows.timeline().size()];
    Arrays.stream(cases.periods()).forEach(period -> counts[period]++);
    return new CaseSeries(rows.timeline(), counts);
  }

  /**
   * Drops the periods without counts at the two ends, and deals with those between.
   *
   * @param amongOthers whether other places' rows show that the periods at the ends were reported
   */
  private CaseSeries finish(CaseSeries series, boolean amongOthers) {
    Window all = series.timeline().all();
    int[] reported = series.reported(all);
    if (reported.length == 0) {
      throw new NoCounts();
    }
    boolean zero = dialogue.choices().is(Choice.GAPS, "zero");
    Window span =
        zero && amongOthers ? all : new Window(reported[0], reported[reported.length - 1]);
    List<Window> negative = CaseSeries.runs(all, i -> series.count(i) < 0);
    if (!negative.isEmpty()) {
      dialogue.warn(
          "negative-counts",
          "New cases are negative, as after a correction, in "
              + series.describe(negative)
              + ". They are treated as missing.");
    }
    if (Arrays.stream(reported).anyMatch(i -> series.count(i) != Math.rint(series.count(i)))) {
      dialogue.warn(
          "fractional-counts",
          "Some counts are not whole numbers. If they are rates, the intervals of estimates do not hold.");
    }
    List<Window> ends = CaseSeries.runs(all, i -> i < span.first() || i > span.last());
    if (!ends.isEmpty()) {
      dialogue.warn(
          "empty-ends",
          "The series leaves out " + series.describe(ends) + " at its ends, for lack of a count.");
    }
    List<Window> gaps = series.gaps(span);
    if (!gaps.isEmpty()) {
      dialogue.decide(
          Choice.GAPS, zero ? "zero" : "missing", "no report is not the same as no cases");
      if (zero) {
        dialogue.note("Taken as zero: " + series.describe(gaps) + ".");
      } else {
        dialogue.warn(
            "gaps",
            "No count for "
                + series.describe(gaps)
                + ". They stay missing; if there were no cases, give --gaps zero.");
      }
    }
    return series
        .map(
            i ->
                series.isMissing(i) && zero
                    ? 0
                    : series.count(i) < 0 ? Double.NaN : series.count(i))
        .part(span);
  }
}
