package org.limen.tables.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.Years;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** The time of each of some rows, as the file writes it. */
public sealed interface RowTimes {
  /** For each row a day from 1970-01-01 or a number, or {@link Dates#NONE} if it has no time. */
  int[] times();

  /** Dates, whose spacing must tell what a row covers. */
  record Dated(int[] times) implements RowTimes {}

  /**
   * The first days of the weeks, months or years that the rows name.
   *
   * @param fragments the rows of a week 0 or 53 that is only a part of the week that they are given
   */
  record Named(Step step, int[] times, WeekCalendar calendar, BitSet fragments)
      implements RowTimes {}

  /** Periods that have numbers and no year; the step is absent if the file does not say. */
  record Numbered(Optional<Step> step, int[] times) implements RowTimes {}

  /**
   * Reads the times of some rows.
   *
   * @param filled tests by its position in {@code rows} whether a row holds more than a blank or 0
   */
  static RowTimes read(
      Table table, TimeColumns time, int[] rows, IntPredicate filled, Dialogue dialogue) {
    MonthLabels months = new MonthLabels(table, time, dialogue);
    Column main = time.main();
    return switch (time.kind()) {
      case DATES ->
          new Dated(Arrays.stream(rows).map(DateColumn.days(main, table, dialogue)).toArray());
      case DAYS_OF_MONTH, DAYS_OF_YEAR ->
          new Dated(Arrays.stream(rows).map(joinedDates(time)).toArray());
      case WEEKS -> new WeekLabels(table, time, dialogue).times(rows, filled);
      case MONTHS -> months.months(rows);
      case QUARTERS -> months.quarters(rows);
      case YEARS -> months.years(rows);
      case NUMBERS ->
          new Numbered(
              stepNamed(main.name()),
              Arrays.stream(rows).map(main.map(WeekLabels::number)).toArray());
    };
  }

  /** Weeks or months that keep their numbers. */
  static RowTimes withoutYear(Step step, int[] numbers, Dialogue dialogue) {
    dialogue.decide(
        Choice.YEAR,
        Choices.NO_YEAR,
        "the file names no year, so the " + step.key() + "s keep their numbers",
        List.of());
    return new Numbered(Optional.of(step), numbers);
  }

  private static Optional<Step> stepNamed(String name) {
    if (Term.WEEK.isIn(name)) {
      return Optional.of(Step.WEEK);
    }
    return Term.MONTH.isIn(name)
        ? Optional.of(Step.MONTH)
        : Optional.of(Step.DAY).filter(day -> Term.DAY.isIn(name));
  }

  private static IntUnaryOperator joinedDates(TimeColumns time) {
    IntUnaryOperator year = time.year().orElseThrow().map(Years::parse);
    IntUnaryOperator day = time.main().map(Cells::integer);
    if (time.kind() == TimeColumns.Kind.DAYS_OF_YEAR) {
      return row -> Dates.ofYearDay(year.applyAsInt(row), day.applyAsInt(row));
    }
    IntUnaryOperator month = time.month().orElseThrow().map(MonthLabels::number);
    return row -> Dates.of(year.applyAsInt(row), month.applyAsInt(row), day.applyAsInt(row));
  }
}
