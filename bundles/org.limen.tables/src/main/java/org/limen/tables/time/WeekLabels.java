package org.limen.tables.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** The year and week of rows, packed as {@code 100*year + week}, wherever the year is written. */
public record WeekLabels(Table table, TimeColumns time, Dialogue dialogue) {
  private static final int YEAR_END = 50;
  private static final int WEEKS_NAMED = 20;

  public static YearWeek unpack(int label) {
    return new YearWeek(label / 100, label % 100);
  }

  static int number(String text) {
    int alone = YearWeek.parseWeekAlone(text);
    return alone >= 0 ? alone : Cells.integer(text);
  }

  /** A spreadsheet stores 2024.10 as 2024.1, which its neighbour 2024.09 gives away. */
  static UnaryOperator<String> lostZeros(Column column) {
    boolean padded = column.texts().stream().anyMatch(text -> text.matches("\\d{4}\\.0[1-9]"));
    return text ->
        text.matches("\\d{4}\\.[1-9]") ? (padded ? text + "0" : text.replace('.', '-')) : text;
  }

  /** The labels as the rows themselves give them; nothing if they have no year. */
  public Optional<int[]> written(int[] rows) {
    if (time.week().isEmpty()) {
      return Optional.empty();
    }
    Column week = time.week().get();
    if (TimeKinds.mayHoldYearWeeks(week)) {
      UnaryOperator<String> mended = lostZeros(week);
      IntUnaryOperator label =
          week.map(
              t ->
                  YearWeek.parse(mended.apply(t))
                      .map(w -> 100 * w.year() + w.week())
                      .orElse(Dates.NONE));
      return Optional.of(Arrays.stream(rows).map(label).toArray());
    }
    return time.year()
        .map(
            year ->
                new RowYears(table, time, dialogue).fromColumn(rows, week.map(WeekLabels::number)));
  }

  /** The weeks of rows that have no dates. */
  RowTimes times(int[] rows, IntPredicate filled) {
    Optional<int[]> written = written(rows);
    if (written.isPresent()) {
      if (!TimeKinds.mayHoldYearWeeks(time.main())) {
        dialogue.decide(Choice.YEAR, time.year().orElseThrow().name(), "it holds years");
      }
      mendYearEnds(written.get());
      return dated(rows, written.get(), filled);
    }
    int[] numbers = Arrays.stream(rows).map(time.main().map(WeekLabels::number)).toArray();
    return new RowYears(table, time, dialogue)
        .fromTitle(numbers, YEAR_END)
        .map(labels -> dated(rows, labels, filled))
        .orElseGet(() -> RowTimes.withoutYear(Step.WEEK, numbers, dialogue));
  }

  private RowTimes dated(int[] rows, int[] labels, IntPredicate filled) {
    // A table with a column for each year has a row for week 53 whether or not a year has one.
    int[] reported =
        IntStream.range(0, rows.length)
            .map(i -> filled.test(i) || labels[i] % 100 % 53 > 0 ? labels[i] : Dates.NONE)
            .toArray();
    CalendarGuess guess =
        CalendarGuess.chosen(dialogue)
            .orElseGet(() -> CalendarGuess.fromLabels(reported, () -> others(rows), time.main()));
    guess.tell(dialogue);
    boolean hasZero =
        Arrays.stream(reported).anyMatch(label -> label != Dates.NONE && label % 100 == 0);
    WeekCalendar calendar = (hasZero ? guess.withWeekZero() : guess).calendar();
    Map<Integer, Integer> starts = new HashMap<>();
    int[] days = new int[rows.length];
    BitSet fragments = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      days[i] =
          labels[i] == Dates.NONE
              ? Dates.NONE
              : starts.computeIfAbsent(
                  labels[i], label -> (int) calendar.start(unpack(label)).toEpochDay());
      fragments.set(i, labels[i] != Dates.NONE && !calendar.has(unpack(labels[i])));
    }
    tellFragments(fragments.stream().filter(filled).toArray(), rows, labels, calendar);
    return new RowTimes.Named(Step.WEEK, days, calendar, fragments);
  }

  /**
   * The labels of the rows that were not selected, which may reach years that tell the calendar.
   */
  private int[] others(int[] rows) {
    return written(
            IntStream.range(0, table.rows())
                .filter(row -> Arrays.binarySearch(rows, row) < 0)
                .toArray())
        .orElse(new int[0]);
  }

  private void tellFragments(int[] fragments, int[] rows, int[] labels, WeekCalendar calendar) {
    List<YearWeek> weeks =
        Arrays.stream(fragments)
            .map(i -> labels[i])
            .distinct()
            .mapToObj(WeekLabels::unpack)
            .toList();
    if (weeks.isEmpty()) {
      return;
    }
    boolean fitsAnother =
        Stream.of(WeekCalendar.SUNDAY, WeekCalendar.ISO)
            .anyMatch(other -> weeks.stream().allMatch(other::has));
    if (fitsAnother && dialogue.chosen(Choice.CALENDAR).isPresent()) {
      throw dialogue.ask(
          Choice.CALENDAR,
          table.at(rows[fragments[0]])
              + ": there is no "
              + weeks.getFirst()
              + " in "
              + calendar
              + ". Check the row, or choose another calendar with --calendar.",
          Choice.CALENDAR.words());
    }
    dialogue.warn(
        "part-week",
        "A week 0, or a week 53 that its year lacks, is a few days at the turn of the year. It is added to the week that holds them: "
            + String.join(
                ", ",
                weeks.stream()
                    .limit(WEEKS_NAMED)
                    .map(week -> week + " to " + calendar.weekOf(calendar.start(week)))
                    .toList())
            + ".");
  }

  /**
   * Some files give the calendar year of a date beside its week, so that 1993,53 stands between
   * 1992,52 and 1993,1. The order of the rows shows the year that is meant.
   */
  private void mendYearEnds(int[] labels) {
    int[] starts =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] != Dates.NONE && (i == 0 || labels[i] != labels[i - 1]))
            .toArray();
    int[] runs = Arrays.stream(starts).map(i -> labels[i]).toArray();
    long rising = IntStream.range(1, runs.length).filter(i -> runs[i] == runs[i - 1] + 1).count();
    long falling = IntStream.range(1, runs.length).filter(i -> runs[i] == runs[i - 1] - 1).count();
    if (Math.max(rising, falling) < 0.5 * runs.length) {
      return;
    }
    int forward = rising > falling ? 1 : -1;
    List<String> moved = new ArrayList<>();
    for (int i = 0; i < runs.length; i++) {
      int meant = meant(at(runs, i - forward), runs[i], at(runs, i + forward));
      for (int row = starts[i];
          meant != runs[i] && row < labels.length && labels[row] == runs[i];
          row++) {
        labels[row] = meant;
      }
      if (meant != runs[i]) {
        moved.add(unpack(runs[i]) + " as " + unpack(meant));
      }
    }
    if (!moved.isEmpty()) {
      dialogue.warn(
          "week-year",
          "At the turn of the year some rows carry the calendar year, not their week's year. By their place in"
              + " the file they are read so: "
              + String.join(", ", moved.stream().distinct().limit(WEEKS_NAMED).toList())
              + ".");
    }
  }

  private static int at(int[] runs, int index) {
    return index >= 0 && index < runs.length ? runs[index] : Dates.NONE;
  }

  private static int meant(int before, int label, int after) {
    int year = label / 100;
    int week = label % 100;
    boolean afterLastYear =
        before == Dates.NONE || (before / 100 == year - 1 && before % 100 > YEAR_END);
    if (week >= 52 && after == 100 * year + 1 && afterLastYear) {
      return label - 100;
    }
    boolean beforeNextYear = after == Dates.NONE || after == 100 * (year + 1) + 2;
    boolean followsYearEnd = before / 100 == year && before % 100 >= 52;
    return week == 1 && followsYearEnd && beforeNextYear ? label + 100 : label;
  }
}
