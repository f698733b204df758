package org.limen.tables.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.Years;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** The months, quarters or years of rows, wherever the year is written. */
record MonthLabels(Table table, TimeColumns time, Dialogue dialogue) {
  private static final int YEAR_END = 10;
  private static final Pattern QUARTER = Pattern.compile("\\D{0,10}([1-4])\\D{0,14}");

  /** A month's number, from itself or from its name; else {@link Dates#NONE}. */
  static int number(String text) {
    int number = Cells.integer(text);
    return number >= 1 && number <= 12 ? number : Months.parseAlone(text);
  }

  /** The number of a quarter's first month; else {@link Dates#NONE}. */
  static int quarter(String text) {
    Matcher match = QUARTER.matcher(text);
    return match.matches() ? 3 * Integer.parseInt(match.group(1)) - 2 : Dates.NONE;
  }

  RowTimes months(int[] rows) {
    Column column = time.main();
    if (!TimeKinds.holdsYearMonths(column)) {
      return withYears(rows, column.map(MonthLabels::number), Step.MONTH);
    }
    if (!Term.MONTH.isIn(column.name())
        && TimeKinds.mayHoldYearWeeks(column)
        && dialogue.chosen(Choice.STEP).isEmpty()) {
      String example =
          "Periods such as "
              + Cells.quote(column.sample().getFirst())
              + " are read as months, as none passes 12.";
      // Weeks 1 to 12 of several years are unlikely, and 2023-01 is the standard form of a month.
      if (column.sample().size() <= 12 && column.mostly(Cells::isNumber)) {
        dialogue.warn(
            "months-or-weeks", example + dialogue.advice(" If they are weeks, give --step week."));
      } else {
        dialogue.note(example);
      }
    }
    UnaryOperator<String> mended = WeekLabels.lostZeros(column);
    return dated(rows, column.map(text -> Months.parse(mended.apply(text))), Step.MONTH);
  }

  RowTimes quarters(int[] rows) {
    return TimeKinds.holdsQuarters(time.main(), false)
        ? dated(rows, time.main().map(Months::parseQuarter), Step.QUARTER)
        : withYears(rows, time.main().map(MonthLabels::quarter), Step.QUARTER);
  }

  RowTimes years(int[] rows) {
    boolean seasons = TimeKinds.holdsSeasons(time.main());
    if (seasons) {
      dialogue.warn(
          "season-years",
          "Years such as "
              + Cells.quote(time.main().sample().getFirst())
              + " do not say in which month they start. Each is dated from January of its first year.");
    }
    return dated(
        rows,
        time.main().map(text -> Dates.of(seasons ? Years.season(text) : Years.parse(text), 1, 1)),
        Step.YEAR);
  }

  private RowTimes withYears(int[] rows, IntUnaryOperator month, Step step) {
    RowYears years = new RowYears(table, time, dialogue);
    int[] numbers = Arrays.stream(rows).map(month).toArray();
    time.year().ifPresent(column -> dialogue.decide(Choice.YEAR, column.name(), "it holds years"));
    return time.year()
        .map(column -> years.fromColumn(rows, month))
        .or(() -> years.fromTitle(numbers, YEAR_END))
        .map(
            labels ->
                Arrays.stream(labels).map(label -> Dates.of(label / 100, label % 100, 1)).toArray())
        .<RowTimes>map(days -> new RowTimes.Named(step, days, WeekCalendar.SUNDAY, new BitSet()))
        .orElseGet(() -> RowTimes.withoutYear(step, numbers, dialogue));
  }

  private static RowTimes dated(int[] rows, IntUnaryOperator day, Step step) {
    return new RowTimes.Named(
        step, Arrays.stream(rows).map(day).toArray(), WeekCalendar.SUNDAY, new BitSet());
  }
}
