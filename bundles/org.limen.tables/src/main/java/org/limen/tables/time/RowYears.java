package org.limen.tables.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Years;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** The year of rows that give only a week or a month: from a column, the user or a title. */
record RowYears(Table table, TimeColumns time, Dialogue dialogue) {
  /**
   * Packs each row's year and number as {@code 100*year + number}, by the column of years.
   *
   * @param number for each row its week or month, or {@link Dates#NONE}
   */
  int[] fromColumn(int[] rows, IntUnaryOperator number) {
    Column column = time.year().orElseThrow();
    boolean seasons = TimeKinds.holdsSeasons(column);
    IntUnaryOperator written = column.map(seasons ? Years::season : Years::parse);
    int[] years = new int[table.rows()];
    for (int row = 0; row < years.length; row++) {
      // A year that is merged over its weeks is written in the first of their rows only.
      boolean merged = row > 0 && column.text(row).isEmpty();
      years[row] = merged ? years[row - 1] : written.applyAsInt(row);
    }
    int opening =
        seasons
            ? opening(IntStream.range(0, years.length).map(number).toArray(), Integer.MIN_VALUE)
            : 0;
    return Arrays.stream(rows)
        .map(row -> pack(years[row], number.applyAsInt(row), opening))
        .toArray();
  }

  /**
   * As {@link #fromColumn}, by the year that the user gave or a title names; nothing if none does.
   *
   * @param yearEnd a number from which a fall means that a new year has begun
   */
  Optional<int[]> fromTitle(int[] numbers, int yearEnd) {
    if (dialogue.choices().is(Choice.YEAR, Choices.NO_YEAR)) {
      return Optional.empty();
    }
    List<Integer> given =
        dialogue.chosen(Choice.YEAR).map(Years::parse).filter(year -> year != Dates.NONE).stream()
            .toList();
    List<Integer> inCount = Years.in(dialogue.choices().all(Choice.COUNT));
    List<Integer> years =
        Stream.of(given, inCount, Years.in(table.titles()), Years.in(table.names()))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (years.isEmpty()) {
      return Optional.empty();
    }
    int[] labels = fromYear(years.getFirst(), numbers, yearEnd);
    if (years.size() > 1 && Arrays.stream(labels).max().orElse(0) / 100 != years.getLast()) {
      List<String> options = years.stream().map(String::valueOf).toList();
      throw dialogue.ask(
          Choice.YEAR,
          "The rows have no year, and the headings name "
              + String.join(" and ", options)
              + ". If the counts are of one year, give it with --year.",
          options);
    }
    dialogue.decide(
        Choice.YEAR,
        years.getFirst().toString(),
        inCount.isEmpty() ? "the title names it" : "the count column names it");
    return Optional.of(labels);
  }

  /** Numbers that count up through a year's end, as 51, 52, 1, 2 do, go on in the next year. */
  private static int[] fromYear(int firstYear, int[] numbers, int yearEnd) {
    int opening = opening(numbers, yearEnd);
    // A lone last week in front of week 1 is the tail of the year before the one that is named.
    int[] order = order(numbers);
    int start = opening > 0 && order[1] < order[0] && order.length > 26 ? firstYear - 1 : firstYear;
    return Arrays.stream(numbers).map(number -> pack(start, number, opening)).toArray();
  }

  /** The number with which a season opens, if the rows run through a year's end; else 0. */
  private static int opening(int[] numbers, int yearEnd) {
    int[] order = order(numbers);
    int[] falls = IntStream.range(1, order.length).filter(i -> order[i] < order[i - 1]).toArray();
    boolean season =
        falls.length == 1 && order[falls[0] - 1] >= yearEnd && order[order.length - 1] < order[0];
    return season ? order[0] : 0;
  }

  private static int[] order(int[] numbers) {
    return Arrays.stream(numbers).filter(number -> number > 0).distinct().toArray();
  }

  private static int pack(int year, int number, int opening) {
    boolean valid = year != Dates.NONE && number >= 0 && number <= 53;
    return valid ? 100 * (number < opening ? year + 1 : year) + number : Dates.NONE;
  }
}
