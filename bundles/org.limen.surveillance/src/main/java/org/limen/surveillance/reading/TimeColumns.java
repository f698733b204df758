package org.limen.surveillance.reading;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.surveillance.YearWeek;
import org.limen.surveillance.table.Cells;
import org.limen.surveillance.table.Column;
import org.limen.surveillance.table.Dates;
import org.limen.surveillance.table.Periods;
import org.limen.surveillance.table.Table;
import org.limen.surveillance.table.Term;

/**
 * The columns that place a row in time.
 *
 * @param main the one that decides
 * @param week a column of numbered weeks, which may be the main one
 */
record TimeColumns(
    Kind kind, Column main, Optional<Column> week, Optional<Column> year, Optional<Column> month) {
  enum Kind {
    DATES("it holds dates"),
    DAYS_OF_MONTH("with the year and month it gives dates"),
    WEEKS("it holds weeks"),
    NUMBERS("it numbers the periods");

    private final String reason;

    Kind(String reason) {
      this.reason = reason;
    }
  }

  static TimeColumns find(Table table, Dialogue dialogue) {
    Optional<Column> chosen = dialogue.chosen(Choice.TIME).map(table::column);
    List<Column> eligible = chosen.map(List::of).orElse(table.columns());
    Optional<Column> year = year(table, dialogue);
    Optional<Column> month = first(table.columns(), c -> Term.MONTH.is(c.name()));
    Predicate<Column> isWeek = c -> holdsYearWeeks(c) || holdsWeeks(c);
    Optional<Column> week =
        chosen
            .filter(
                c -> !holdsDates(c) && year.isPresent() && !Term.DAY.is(c.name()) && within(c, 53))
            .or(() -> first(eligible, TimeColumns::holdsYearWeeks))
            .or(() -> first(eligible, isWeek))
            .or(
                () ->
                    chosen
                        .filter(TimeColumns::holdsDates)
                        .flatMap(c -> first(table.columns(), isWeek)));
    int weeks = chosen.isPresent() ? 0 : week.map(c -> c.sample().size()).orElse(0);
    Optional<Column> dates = dates(eligible).filter(c -> 2 * c.sample().size() > weeks);
    Optional<Column> day =
        first(eligible, c -> Term.DAY.is(c.name()) && within(c, 31))
            .filter(c -> year.isPresent() && month.isPresent());
    Optional<Column> numbers =
        first(eligible, c -> (chosen.isPresent() || namesIndex(c.name())) && within(c, 1_000_000));
    TimeColumns found =
        dates
            .map(c -> new TimeColumns(Kind.DATES, c, week, year, month))
            .or(() -> day.map(c -> new TimeColumns(Kind.DAYS_OF_MONTH, c, week, year, month)))
            .or(() -> week.map(c -> new TimeColumns(Kind.WEEKS, c, week, year, month)))
            .or(() -> numbers.map(c -> new TimeColumns(Kind.NUMBERS, c, week, year, month)))
            .orElseThrow(() -> noTime(table, dialogue, year.isPresent(), month.isPresent()));
    List<String> options =
        table.columns().stream()
            .filter(c -> c == found.main || holdsDates(c) || isWeek.test(c))
            .map(Column::name)
            .toList();
    dialogue.decide(Choice.TIME, found.main.name(), found.kind.reason, options);
    return found;
  }

  /** Whether a column tells the time, and so is neither a count nor a grouping. */
  boolean includes(Column column) {
    return column == main
        || Stream.of(week, year, month).anyMatch(c -> c.orElse(null) == column)
        || holdsDates(column)
        || holdsWeeks(column);
  }

  /** The column of each period's last day, beside that of its first. */
  Optional<Column> ends(Table table) {
    return first(
        table.columns(),
        c -> c != main && Term.START.isIn(main.name()) && Term.END.isIn(c.name()) && holdsDates(c));
  }

  private static Optional<Column> first(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).findFirst();
  }

  /** A date of publication repeats, so the column with the most dates is the one that is meant. */
  private static Optional<Column> dates(List<Column> columns) {
    List<Column> dated = columns.stream().filter(TimeColumns::holdsDates).toList();
    int most = dated.stream().mapToInt(c -> c.sample().size()).max().orElse(0);
    return dated.stream()
        .filter(c -> c.sample().size() >= 0.8 * most)
        .min(
            Comparator.comparing((Column c) -> !Term.START.isIn(c.name()))
                .thenComparing(c -> Term.END.isIn(c.name())));
  }

  private static Optional<Column> year(Table table, Dialogue dialogue) {
    Optional<String> chosen = dialogue.chosen(Choice.YEAR);
    if (chosen.isPresent()) {
      return chosen
          .filter(text -> !Periods.isYear(Cells.integer(text)) && !Choices.NO_YEAR.equals(text))
          .map(table::column);
    }
    return table.columns().stream()
        .filter(c -> Term.YEAR.isIn(c.name()) || c.name().matches("column \\d+|(?i)a.{1,2}o"))
        .filter(
            c ->
                !Term.CASES.isIn(c.name()) && c.mostly(text -> Periods.isYear(Cells.integer(text))))
        .min(
            Comparator.comparing(
                c -> !Term.EPIDEMIOLOGICAL.isIn(c.name()) && !Term.ISO.isIn(c.name())));
  }

  private static boolean holdsDates(Column column) {
    return column.mostly(Dates::isDate) || holdsSerialDates(column);
  }

  static boolean holdsSerialDates(Column column) {
    String name = column.name();
    boolean named =
        Stream.of(Term.DATE, Term.DAY, Term.WEEK, Term.START).anyMatch(term -> term.isIn(name))
            && Stream.of(Term.CASES, Term.COUNT, Term.CUMULATIVE)
                .noneMatch(term -> term.isIn(name));
    return named && column.mostly(text -> DateColumn.serial(text) != Dates.NONE);
  }

  static boolean holdsYearWeeks(Column column) {
    if (Term.MONTH.isIn(column.name())
        || Term.CASES.isIn(column.name())
        || !column.mostly(t -> YearWeek.parse(t).isPresent())) {
      return false;
    }
    // Without a name or a letter that says "week", 2013-05 is a month unless some number passes 12.
    boolean saysWeek =
        Term.WEEK.isIn(column.name())
            || column.mostly(text -> text.chars().anyMatch(Character::isLetter));
    return saysWeek
        || (column.sample().size() > 2
            && column.sample().stream()
                .flatMap(t -> YearWeek.parse(t).stream())
                .anyMatch(w -> w.week() > 12));
  }

  private static boolean holdsWeeks(Column column) {
    String name = column.name();
    if (column.mostly(text -> YearWeek.parseWeekAlone(text) >= 0)) {
      return true;
    }
    return Term.WEEK.isIn(name)
        && !Term.CASES.isIn(name)
        && !Cells.fold(name).matches(".*(weekly|weekday|day ?of).*")
        && within(column, 53)
        && column.sample().stream().filter(text -> Cells.integer(text) > 53).count() <= 1;
  }

  private static boolean within(Column column, int largest) {
    return column.mostly(text -> Math.abs((long) Cells.integer(text)) <= largest);
  }

  private static boolean namesIndex(String name) {
    return !Term.CASES.isIn(name)
        && (Term.DAY.isIn(name)
            || Term.WEEK.isIn(name)
            || Term.INDEX.is(name)
            || Term.DATE.is(name));
  }

  private static InputException noTime(
      Table table, Dialogue dialogue, boolean hasYear, boolean hasMonth) {
    boolean monthly =
        hasMonth
            || table.columns().stream().filter(c -> Dates.month(c.name()) > 0).count() > 2
            || table.columns().stream().anyMatch(c -> c.mostly(TimeColumns::isMonth));
    if (monthly || hasYear) {
      return Placement.tooCoarse(monthly ? "monthly" : "annual");
    }
    List<String> names = table.columns().stream().map(Column::name).toList();
    return dialogue.ask(
        Choice.TIME,
        "No column holds dates or weeks that can be read. The columns are "
            + Table.list(names)
            + ". If one of them numbers the days or weeks, name it with --time.",
        names);
  }

  private static boolean isMonth(String text) {
    return YearWeek.parse(text).isPresent() || Dates.month(text.replaceAll("[-/ \\d]", "")) > 0;
  }
}
