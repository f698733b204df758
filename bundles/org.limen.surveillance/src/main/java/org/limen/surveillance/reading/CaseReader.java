package org.limen.surveillance.reading;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.FileOpener;
import org.limen.tables.table.ReadingListener;
import org.limen.tables.table.Table;
import org.limen.tables.table.WideLayout;
import org.limen.tables.time.TimeColumns;

/** Reads one series of daily or weekly case counts from a CSV, TSV or xlsx file. */
public final class CaseReader {
  private final Dialogue dialogue;
  private final Progress progress;

  private CaseReader(Dialogue dialogue, Progress progress) {
    this.dialogue = dialogue;
    this.progress = progress;
  }

  /**
   * The new cases in each period.
   *
   * @throws InputException if the file is wrong, or allows two readings and the user must choose
   */
  public static CaseSeries read(
      Path file, Choices choices, ReadingListener listener, Progress progress) {
    Dialogue dialogue = new Dialogue(choices, listener, true);
    try {
      return new CaseReader(dialogue, progress)
          .read(new FileOpener(file, dialogue, progress).open());
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }

  private CaseSeries read(FileOpener.Opened opened) {
    progress.report(0.5);
    Optional<Table> stacked = WideLayout.toLong(opened.table(), dialogue);
    Table table = stacked.orElse(opened.table());
    TimeColumns time = TimeColumns.find(table, dialogue);
    RowFilter filter = RowFilter.apply(table, dialogue);
    Predicate<Column> taken =
        c -> time.includes(c) || filter.values().containsKey(c) || opened.spill().orElse(null) == c;
    CountColumn count = CountColumn.find(table, taken, dialogue);
    int[] rows = filter.rows();
    double[] counts = count.read(table, rows, dialogue);
    progress.checkCancelled();
    Placement placement = Placement.of(table, time, rows, counts, count.isLineList(), dialogue);
    progress.checkCancelled();

    List<Column> others =
        table.columns().stream()
            .filter(c -> !time.includes(c) && !count.columns().contains(c))
            .toList();
    Entries all = new Entries(rows, placement.periods(), counts);
    Groups groups = Groups.find(table, others, filter, dialogue);
    if (stacked.isPresent()) {
      groups = groups.withOwnTotal(all, dialogue);
    }
    Entries parts = groups.withoutTotals(all, dialogue);
    Entries timed = parts.keep(i -> parts.periods()[i] >= 0);
    checkCells(
        table,
        timed,
        count,
        opened.spill().filter(spill -> stacked.isEmpty() && !count.columns().contains(spill)));
    CaseSeries merged =
        count.isLineList()
            ? tally(placement.timeline(), timed)
            : new Merger(table, placement.timeline(), timed, groups, dialogue).merge();
    new UntimedRows(table, time, dialogue)
        .account(
            parts.keep(i -> parts.periods()[i] < 0 && Double.isFinite(parts.counts()[i])),
            merged.total(merged.timeline().all()));
    groups.warnOfMixing(timed, dialogue);
    if (count.isLineList()) {
      return merged;
    }
    boolean saysCumulative =
        count.columns().stream().anyMatch(column -> Term.CUMULATIVE.isIn(column.name()));
    return finish(new RunningTotals(merged, dialogue).toNewCases(saysCumulative));
  }

  private static void checkCells(
      Table table, Entries timed, CountColumn count, Optional<Column> spill) {
    for (int i = 0; i < timed.size(); i++) {
      int row = timed.rows()[i];
      if (spill.filter(column -> Cells.isNumber(column.text(row))).isPresent()) {
        throw new InputException(
            table.at(row)
                + " has more cells than the header has names. A cell that holds the"
                + " separator, such as 1,234, must be in quotes.");
      }
      if (Double.isInfinite(timed.counts()[i])) {
        throw count.unreadable(table, row);
      }
    }
  }

  /** In a list of cases, a period without rows had none. */
  private static CaseSeries tally(Timeline timeline, Entries cases) {
    double[] counts = new double[timeline.size()];
    Arrays.stream(cases.periods()).forEach(period -> counts[period]++);
    return new CaseSeries(timeline, counts);
  }

  /** Names what is odd in the series, and drops the periods without counts at its two ends. */
  private CaseSeries finish(CaseSeries series) {
    Window all = series.timeline().all();
    int[] reported = series.reported(all);
    if (reported.length == 0) {
      throw new InputException("The chosen rows have no counts.");
    }
    Window span = new Window(reported[0], reported[reported.length - 1]);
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
    boolean zero = dialogue.choices().is(Choice.GAPS, "zero");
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
    double[] counts =
        IntStream.rangeClosed(span.first(), span.last())
            .mapToDouble(
                i ->
                    series.isMissing(i) && zero
                        ? 0
                        : series.count(i) < 0 ? Double.NaN : series.count(i))
            .toArray();
    return new CaseSeries(series.timeline().part(span), counts);
  }
}
