package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.cell.Years;

/**
 * The columns of a wide table that each stand for a period.
 *
 * @param kind what they are, as a column of them would be headed: "date", "week", "period"...
 */
record Periods(String kind, List<Heading> headings) {
  /** The kind of the bare numbers 1, 2, 3..., which may count weeks, months or days. */
  static final String NUMBERS = "number";

  private static final int FEWEST_NAMED = 3;
  private static final int FEWEST_NUMBERED = 5;
  private static final int LONGEST_HEADING = 120;
  private static final Pattern GAP = Pattern.compile("[ _:.-]+");

  /** The names that R makes of 2019 and 1/22/20. */
  private static final Pattern MADE_BY_R = Pattern.compile("^X(?=\\d)");

  /**
   * @param measure the rest of the name, such as "Deaths" in "Deaths 2023"; often empty
   */
  record Heading(int column, String period, String measure) {}

  /** The period columns among a header's names, if it is the header of a wide table. */
  static Optional<Periods> inHeader(List<String> names) {
    long values = names.stream().filter(Cells::isValue).count();
    Optional<Periods> named =
        named(names, false).filter(found -> !"week".equals(found.kind) || found.size() >= values);
    if (named.isPresent()) {
      return named;
    }
    Periods years = matching("year", names, Years::isYear, false);
    boolean labelled =
        names.stream()
            .anyMatch(
                name -> (Term.WEEK.isIn(name) || Term.MONTH.isIn(name)) && !Cells.isValue(name));
    if (years.size() >= values
        && (labelled
            ? values > 0
            : years.size() >= FEWEST_NAMED && years.stepByOne(Years::parse))) {
      return Optional.of(years);
    }
    Periods numbers =
        matching(
            NUMBERS, names, name -> Cells.integer(name) >= 1 && Cells.integer(name) <= 53, false);
    return Optional.of(numbers)
        .filter(
            found ->
                found.size() >= FEWEST_NUMBERED
                    && found.size() == values
                    && found.stepByOne(Cells::integer));
  }

  /** As {@link #inHeader}, for names that also say what was counted, such as "Cases Jan 2023". */
  static Optional<Periods> withMeasures(List<String> names) {
    return named(names, true)
        .or(
            () ->
                Optional.of(
                    matching(
                        "year", names, name -> Cells.isNumber(name) && Years.isYear(name), true)))
        .filter(found -> found.headings.stream().map(Heading::period).distinct().count() >= 2)
        .filter(found -> 2 * found.measures().size() <= found.size());
  }

  private static Optional<Periods> named(List<String> names, boolean split) {
    Map<String, Predicate<String>> kinds = new LinkedHashMap<>();
    kinds.put("date", Dates::isDate);
    kinds.put(
        "period",
        name ->
            YearWeek.parse(name).isPresent()
                || Months.parse(name) != Dates.NONE
                || Months.parseQuarter(name) != Dates.NONE);
    kinds.put("week", name -> YearWeek.parseWeekAlone(name) >= 0);
    kinds.put("month", name -> Months.parseAlone(name) != Dates.NONE);
    kinds.put("quarter", name -> name.matches("Q[1-4]"));
    return kinds.entrySet().stream()
        .map(kind -> matching(kind.getKey(), names, kind.getValue(), split))
        .filter(found -> found.size() >= FEWEST_NAMED)
        .findFirst()
        // Three provinces may well be called Mar, Mei and Ago.
        .filter(
            found -> !"month".equals(found.kind) || split || found.stepByOne(Months::parseAlone));
  }

  int size() {
    return headings.size();
  }

  List<String> measures() {
    return headings.stream().map(Heading::measure).distinct().toList();
  }

  private static Periods matching(
      String kind, List<String> names, Predicate<String> test, boolean split) {
    List<Heading> headings = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = MADE_BY_R.matcher(names.get(i)).replaceFirst("");
      Optional<Heading> parted =
          split && name.length() <= LONGEST_HEADING ? split(i, name, test) : Optional.empty();
      if (parted.isPresent()) {
        headings.add(parted.get());
      } else if (!split && test.test(name) && (!"date".equals(kind) || !endsInMeasure(name))) {
        headings.add(new Heading(i, name, ""));
      }
    }
    return new Periods(kind, headings);
  }

  /** A date may be followed by its time of day, but "2024-01-07 Deaths" is more than a date. */
  private static boolean endsInMeasure(String name) {
    return name.matches(".*\\d[ _]\\p{L}{4,}[\\p{L} ]*");
  }

  /** The name as a measure and the longest period that stands before or after it. */
  private static Optional<Heading> split(int column, String name, Predicate<String> test) {
    return GAP.matcher(name)
        .results()
        .flatMap(
            gap -> {
              String before = name.substring(0, gap.start());
              String after = name.substring(gap.end());
              return Stream.of(
                  new Heading(column, before, after), new Heading(column, after, before));
            })
        .filter(
            heading ->
                heading.measure().chars().anyMatch(Character::isLetter)
                    && !endsInMeasure(heading.period())
                    && test.test(heading.period()))
        .max(Comparator.comparingInt(heading -> heading.period().length()));
  }

  /** Whether the numbers mostly go up or down by one, as labels do and data does not. */
  private boolean stepByOne(ToIntFunction<String> number) {
    int[] numbers = headings.stream().map(Heading::period).mapToInt(number).toArray();
    long steps =
        IntStream.range(1, numbers.length)
            .filter(i -> Set.of(1, 11).contains(Math.abs(numbers[i] - numbers[i - 1])))
            .count();
    return steps >= 0.75 * (numbers.length - 1);
  }
}
