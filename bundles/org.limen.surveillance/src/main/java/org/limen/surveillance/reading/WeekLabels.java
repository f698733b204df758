package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.limen.surveillance.YearWeek;
import org.limen.surveillance.table.Cells;
import org.limen.surveillance.table.Column;
import org.limen.surveillance.table.Dates;
import org.limen.surveillance.table.Periods;
import org.limen.surveillance.table.Table;

/** The year and week of rows, packed as {@code 100*year + week}, wherever the year is written. */
record WeekLabels(Table table, TimeColumns time, Dialogue dialogue) {
  private static final Pattern YEAR =
      Pattern.compile(
          "(?<![\\d/.-])(?:19|20)\\d\\d(?!\\d|[/.-]\\d\\d[/.-])|(?<=\\d{4}[-/])20\\d\\d");
  private static final int YEAR_END = 50;

  static YearWeek unpack(int label) {
    return new YearWeek(label / 100, label % 100);
  }

  static int number(String text) {
    int alone = YearWeek.parseWeekAlone(text);
    return alone >= 0 ? alone : Cells.integer(text);
  }

  /** The labels as the rows themselves give them; nothing if they have no year. */
  Optional<int[]> written(int[] rows) {
    if (time.week().isEmpty()) {
      return Optional.empty();
    }
    Column week = time.week().get();
    if (TimeColumns.holdsYearWeeks(week)) {
      IntUnaryOperator label =
          week.map(t -> YearWeek.parse(t).map(w -> pack(w.year(), w.week())).orElse(Dates.NONE));
      return Optional.of(Arrays.stream(rows).map(label).toArray());
    }
    return time.year().map(year -> withYears(week, year, rows));
  }

  private int[] withYears(Column weekColumn, Column yearColumn, int[] rows) {
    IntUnaryOperator week = weekColumn.map(WeekLabels::number);
    IntUnaryOperator written = yearColumn.map(Cells::integer);
    int[] years = new int[table.rows()];
    for (int row = 0; row < years.length; row++) {
      // A year that is merged over its weeks is written in the first of their rows only.
      boolean merged = row > 0 && yearColumn.text(row).isEmpty();
      years[row] = merged ? years[row - 1] : written.applyAsInt(row);
    }
    return Arrays.stream(rows).map(row -> pack(years[row], week.applyAsInt(row))).toArray();
  }

  private static int pack(int year, int week) {
    return Periods.isYear(year) && week >= 1 && week <= 53 ? 100 * year + week : Dates.NONE;
  }

  /** The labels of rows that have no dates; nothing if the year is nowhere to be found. */
  Optional<int[]> resolved(int[] rows) {
    Optional<int[]> written = written(rows);
    if (written.isPresent()) {
      if (!TimeColumns.holdsYearWeeks(time.main())) {
        dialogue.decide(Choice.YEAR, time.year().orElseThrow().name(), "it holds years");
      }
      mendYearEnds(written.get());
      return written;
    }
    OptionalInt year = firstYear(rows);
    return year.isEmpty() ? Optional.empty() : Optional.of(fromYear(year.getAsInt(), rows));
  }

  private OptionalInt firstYear(int[] rows) {
    if (dialogue.choices().is(Choice.YEAR, Choices.NO_YEAR)) {
      return OptionalInt.empty();
    }
    List<Integer> years = new ArrayList<>();
    dialogue.chosen(Choice.YEAR).map(Cells::integer).ifPresent(years::add);
    Optional<String> column = dialogue.chosen(Choice.COUNT).filter(YEAR.asPredicate());
    if (years.isEmpty()) {
      column.map(List::of).orElse(table.titles()).stream()
          .flatMap(title -> YEAR.matcher(title).results())
          .map(match -> Integer.valueOf(match.group()))
          .distinct()
          .sorted()
          .forEach(years::add);
    }
    if (years.isEmpty()) {
      return OptionalInt.empty();
    }
    int[] labels = fromYear(years.getFirst(), rows);
    if (years.size() > 1 && Arrays.stream(labels).max().orElse(0) / 100 != years.getLast()) {
      List<String> options = years.stream().map(String::valueOf).toList();
      throw dialogue.ask(
          Choice.YEAR,
          "The weeks have no year, and the title names "
              + String.join(" and ", options)
              + ". If the counts are of one year, give it with --year.",
          options);
    }
    dialogue.decide(
        Choice.YEAR,
        years.getFirst().toString(),
        column.isPresent() ? "the count column names it" : "the title names it");
    return OptionalInt.of(years.getFirst());
  }

  /** Weeks that count up through a year's end, as 51, 52, 1, 2 do, go on in the next year. */
  private int[] fromYear(int firstYear, int[] rows) {
    int[] weeks = Arrays.stream(rows).map(time.main().map(WeekLabels::number)).toArray();
    int[] order = Arrays.stream(weeks).filter(week -> week > 0).distinct().toArray();
    int[] falls = IntStream.range(1, order.length).filter(i -> order[i] < order[i - 1]).toArray();
    boolean season =
        falls.length == 1 && order[falls[0] - 1] >= YEAR_END && order[order.length - 1] < order[0];
    // A lone last week in front of week 1 is the tail of the year before the one that is named.
    int start = season && falls[0] == 1 && order.length > 26 ? firstYear - 1 : firstYear;
    return Arrays.stream(weeks)
        .map(week -> pack(season && week < order[0] ? start + 1 : start, week))
        .toArray();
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
          "At the turn of the year some rows carry the calendar year, not their week's year. By their place in"
              + " the file they are read so: "
              + String.join(", ", moved.stream().distinct().limit(20).toList())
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
