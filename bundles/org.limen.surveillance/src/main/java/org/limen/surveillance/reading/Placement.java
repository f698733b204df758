package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.surveillance.Timeline;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;
import org.limen.tables.time.RowTimes;
import org.limen.tables.time.TimeColumns;

/**
 * Rows placed on a timeline of the periods that they cover.
 *
 * @param periods for each selected row its period, or -1 if it has no time
 * @param fragments the rows that cover only a few days of their week
 */
record Placement(Timeline timeline, int[] periods, BitSet fragments) {
  private static final int MAX_PERIODS = 2_000_000;

  /** Places the rows; where each row is one case, their spacing says nothing of a period. */
  static Placement of(
      Table table,
      TimeColumns time,
      int[] rows,
      double[] counts,
      boolean lineList,
      Dialogue dialogue) {
    return switch (RowTimes.read(table, time, rows, i -> counts[i] > 0, dialogue)) {
      case RowTimes.Dated dates ->
          new DatedRows(table, time, rows, lineList, dialogue).place(dates.times());
      case RowTimes.Named named -> ofNames(named, counts, dialogue);
      case RowTimes.Numbered numbers -> ofNumbers(numbers, dialogue);
    };
  }

  private static Placement ofNames(RowTimes.Named named, double[] counts, Dialogue dialogue) {
    Step step = named.step();
    Step chosen = decideStep(step, "the rows are " + step.key() + "s", dialogue);
    if (step.isLongerThan(chosen)) {
      throw new InputException(
          "The rows are " + step.key() + "s, so they cannot be read as " + chosen.key() + "s.");
    }
    int[] days = named.times();
    for (int i : named.fragments().stream().filter(i -> !(counts[i] > 0)).toArray()) {
      days[i] = Dates.NONE;
      counts[i] = Double.NaN;
    }
    Placement placed = ofDays(days, step, named.calendar());
    return new Placement(placed.timeline(), placed.periods(), named.fragments());
  }

  private static Placement ofNumbers(RowTimes.Numbered numbers, Dialogue dialogue) {
    Step chosen =
        decideStep(
            numbers.step().orElse(Step.DAY),
            numbers
                .step()
                .map(step -> "the column numbers " + step.key() + "s")
                .orElse("assumed, as the column does not say"),
            dialogue);
    Step step = numbers.step().filter(own -> own == Step.DAY && chosen == Step.WEEK).orElse(chosen);
    if (numbers.step().filter(own -> own != Step.DAY && chosen.isLongerThan(own)).isPresent()) {
      throw dialogue.ask(
          Choice.YEAR,
          "Periods without a year cannot be added up into "
              + chosen.key()
              + "s. Give the year with --year.",
          List.of());
    }
    int[] distinct = distinct(numbers.times());
    int first = distinct[0];
    return new Placement(
        Timeline.numbered(first, step, checked(distinct[distinct.length - 1] + 1L - first)),
        Arrays.stream(numbers.times()).map(n -> n == Dates.NONE ? -1 : n - first).toArray(),
        new BitSet());
  }

  /** Tells the step of the result, which is the rows' own unless the user chose one. */
  static Step decideStep(Step own, String reason, Dialogue dialogue) {
    Step step = dialogue.chosen(Choice.STEP).map(Step::of).orElse(own);
    dialogue.decide(Choice.STEP, step.key(), reason);
    return step;
  }

  /** Places first days that are whole steps apart, give or take a few days. */
  static Placement ofDays(int[] days, Step step, WeekCalendar calendar) {
    int[] distinct = distinct(days);
    int[] periodOf = new int[distinct.length];
    for (int i = 1; i < distinct.length; i++) {
      periodOf[i] =
          periodOf[i - 1] + (int) Math.round((distinct[i] - distinct[i - 1]) / step.meanDays());
    }
    int[] starts = new int[checked(periodOf[distinct.length - 1] + 1L) + 1];
    for (int i = 0; i < distinct.length; i++) {
      int end = i + 1 < distinct.length ? periodOf[i + 1] : starts.length;
      for (int period = periodOf[i]; period < end; period++) {
        starts[period] = step.after(distinct[i], period - periodOf[i]);
      }
    }
    int[] periods =
        Arrays.stream(days)
            .map(day -> day == Dates.NONE ? -1 : periodOf[Arrays.binarySearch(distinct, day)])
            .toArray();
    return new Placement(Timeline.dated(starts, step, calendar), periods, new BitSet());
  }

  /** The different times in rising order. */
  static int[] distinct(int[] times) {
    int[] sorted = Arrays.stream(times).filter(time -> time != Dates.NONE).sorted().toArray();
    if (sorted.length == 0) {
      throw new InputException("None of the chosen rows has a date or period that can be read.");
    }
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .map(i -> sorted[i])
        .toArray();
  }

  private static int checked(long periods) {
    if (periods > MAX_PERIODS) {
      throw new InputException("The rows span more than 2 million periods. Is a date mistyped?");
    }
    return (int) periods;
  }
}
