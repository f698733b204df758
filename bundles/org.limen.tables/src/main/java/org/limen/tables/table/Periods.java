package org.limen.tables.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.cell.Years;

/**
 * The columns of a wide table that each stand for a period.
 *
 * @param kind what their names are: "date", "week" or "year"
 */
public record Periods(String kind, List<Integer> columns) {
  private static final int FEWEST_NAMED = 3;
  private static final int FEWEST_NUMBERED = 5;

  /** The period columns among a header's names, if it is the header of a wide table. */
  public static Optional<Periods> inHeader(List<String> names) {
    List<Integer> dates = matching(names, Dates::isDate);
    if (dates.size() >= FEWEST_NAMED) {
      return Optional.of(new Periods("date", dates));
    }
    List<Integer> weeks =
        matching(
            names, name -> YearWeek.parseWeekAlone(name) >= 0 || YearWeek.parse(name).isPresent());
    long values = names.stream().filter(Cells::isValue).count();
    if (weeks.size() >= FEWEST_NAMED && weeks.size() == values) {
      return Optional.of(new Periods("week", weeks));
    }
    List<Integer> years = matching(names, name -> Cells.isNumber(name) && Years.isYear(name));
    boolean labelled =
        names.stream().anyMatch(name -> Term.WEEK.isIn(name) && !Cells.isValue(name));
    if (years.size() == values
        && (labelled ? values > 0 : values >= FEWEST_NAMED && stepByOne(names, years))) {
      return Optional.of(new Periods("year", years));
    }
    List<Integer> numbers =
        matching(names, name -> Cells.integer(name) >= 1 && Cells.integer(name) <= 53);
    if (numbers.size() >= FEWEST_NUMBERED
        && numbers.size() == values
        && stepByOne(names, numbers)) {
      return Optional.of(new Periods("week", numbers));
    }
    return Optional.empty();
  }

  private static List<Integer> matching(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }

  /** Whether the numbers mostly go up or down by one, as labels do and data does not. */
  private static boolean stepByOne(List<String> names, List<Integer> columns) {
    int[] numbers = columns.stream().mapToInt(i -> Cells.integer(names.get(i))).toArray();
    long steps =
        IntStream.range(1, numbers.length)
            .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1)
            .count();
    return steps >= 0.75 * (numbers.length - 1);
  }
}
