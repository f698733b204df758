package org.limen.tables.time;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/**
 * The columns that place a row in time.
 *
 * @param main the one that decides
 * @param week a column of numbered weeks, which may be the main one
 */
public record TimeColumns(
    Kind kind, Column main, Optional<Column> week, Optional<Column> year, Optional<Column> month) {
  /** What the main column holds. */
  public enum Kind {
    DATES("it holds dates", "a date"),
    DAYS_OF_MONTH("with the year and month it gives dates", "a day"),
    DAYS_OF_YEAR("with the year it gives dates", "a day"),
    WEEKS("it holds weeks", "a week"),
    MONTHS("it holds months", "a month"),
    QUARTERS("it holds quarters", "a quarter"),
    NUMBERS("it numbers the periods", "a whole number"),
    YEARS("it holds years", "a year");

    private final String reason;
    private final String one;

    Kind(String reason, String one) {
      this.reason = reason;
      this.one = one;
    }

    /** What one cell should be, such as "a date". */
    public String one() {
      return one;
    }
  }

  /** Finds the finest times that the table has, unless the user chose a column. */
  public static TimeColumns find(Table table, Dialogue dialogue) {
    Optional<Column> chosen = dialogue.chosen(Choice.TIME).map(table::column);
    List<Column> all = table.columns();
    List<Column> eligible = chosen.map(List::of).orElse(all);
    Optional<Column> year = year(table, dialogue);
    Optional<Column> month = first(all, TimeKinds::holdsMonthsAlone);
    boolean weekly = dialogue.choices().is(Choice.STEP, "week");
    Optional<Column> week =
        first(
                eligible,
                c -> TimeKinds.holdsYearWeeks(c) || (weekly && TimeKinds.mayHoldYearWeeks(c)))
            .or(() -> first(eligible, TimeKinds::holdsWeeksAlone))
            .or(() -> chosen.filter(c -> year.isPresent() && TimeKinds.mayHoldWeeks(c)))
            .or(
                () ->
                    chosen
                        .filter(TimeKinds::holdsDates)
                        .flatMap(c -> first(all, TimeKinds::holdsWeeks)));
    Map<Kind, Optional<Column>> found = new EnumMap<>(Kind.class);
    found.put(
        Kind.DAYS_OF_MONTH,
        first(eligible, TimeKinds::holdsDaysOfMonth)
            .filter(c -> year.isPresent() && month.isPresent()));
    found.put(
        Kind.DAYS_OF_YEAR,
        first(eligible, TimeKinds::holdsDaysOfYear).filter(c -> year.isPresent()));
    found.put(Kind.WEEKS, week);
    found.put(
        Kind.MONTHS,
        first(eligible, c -> TimeKinds.holdsYearMonths(c) && !c.mostly(Cells::isNumber))
            .or(() -> first(eligible, TimeKinds::holdsYearMonths))
            .or(() -> first(eligible, TimeKinds::holdsMonthsAlone)));
    found.put(Kind.QUARTERS, first(eligible, c -> TimeKinds.holdsQuarters(c, year.isPresent())));
    found.put(
        Kind.YEARS,
        chosen.isPresent()
            ? chosen.filter(TimeKinds::holdsYears)
            : year.or(() -> first(all, TimeKinds::holdsYearsAsPeriods)));
    found.put(Kind.NUMBERS, first(eligible, c -> TimeKinds.holdsNumbers(c, chosen.isPresent())));
    // A date of publication takes fewer values than the periods that it stands beside.
    int periods =
        chosen.isPresent()
            ? 0
            : Stream.of(week, month, year)
                .flatMap(Optional::stream)
                .mapToInt(c -> c.sample().size())
                .max()
                .orElse(0);
    boolean hasOthers = found.values().stream().anyMatch(Optional::isPresent);
    List<Column> unstamped = eligible.stream().filter(c -> !Term.STAMP.isIn(c.name())).toList();
    found.put(
        Kind.DATES,
        dates(unstamped)
            .or(() -> dates(eligible).filter(c -> !hasOthers))
            .filter(c -> 2 * c.sample().size() > periods));
    Kind kind =
        Stream.of(Kind.values())
            .filter(k -> found.get(k).isPresent())
            .findFirst()
            .orElseThrow(() -> noTime(table, dialogue));
    Column main = found.get(kind).orElseThrow();
    main.requireValues();
    List<String> options =
        all.stream().filter(c -> c == main || TimeKinds.holdsTimes(c)).map(Column::name).toList();
    dialogue.decide(Choice.TIME, main.name(), kind.reason, options);
    return new TimeColumns(kind, main, week, year, month);
  }

  /** Whether a column tells the time, and so is neither a count nor a grouping. */
  public boolean includes(Column column) {
    return column == main
        || Stream.of(week, year, month).anyMatch(c -> c.orElse(null) == column)
        || TimeKinds.holdsTimes(column);
  }

  /** The column of each period's last day, beside that of its first. */
  public Optional<Column> ends(Table table) {
    return first(
        table.columns(),
        c ->
            c != main
                && Term.START.isIn(main.name())
                && Term.END.isIn(c.name())
                && TimeKinds.holdsDates(c));
  }

  private static Optional<Column> first(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).findFirst();
  }

  /** A date of publication repeats, so a column with many dates is the one that is meant. */
  private static Optional<Column> dates(List<Column> columns) {
    List<Column> dated =
        columns.stream()
            .filter(
                c -> TimeKinds.holdsDates(c) && (columns.size() == 1 || !Term.BIRTH.isIn(c.name())))
            .toList();
    int most = dated.stream().mapToInt(c -> c.sample().size()).max().orElse(0);
    return dated.stream()
        .filter(c -> c.sample().size() >= (Term.ONSET.isIn(c.name()) ? 0.4 : 0.8) * most)
        .min(
            Comparator.comparing((Column c) -> !Term.ONSET.isIn(c.name()))
                .thenComparing(c -> !Term.START.isIn(c.name()))
                .thenComparing(c -> Term.END.isIn(c.name())));
  }

  private static Optional<Column> year(Table table, Dialogue dialogue) {
    Optional<String> chosen = dialogue.chosen(Choice.YEAR);
    if (chosen.isPresent()) {
      return chosen
          .filter(text -> Cells.integer(text) < 0 && !Choices.NO_YEAR.equals(text))
          .map(table::column);
    }
    return table.columns().stream()
        .filter(c -> Term.YEAR.isIn(c.name()) || c.name().matches("column \\d+|(?i)a.{1,2}o"))
        .filter(
            c ->
                !Term.CASES.isIn(c.name()) && !Term.BIRTH.isIn(c.name()) && TimeKinds.holdsYears(c))
        .min(
            Comparator.comparing(
                c -> !Term.EPIDEMIOLOGICAL.isIn(c.name()) && !Term.ISO.isIn(c.name())));
  }

  private static InputException noTime(Table table, Dialogue dialogue) {
    table.columns().forEach(Column::requireValues);
    return dialogue.ask(
        Choice.TIME,
        "No column holds dates, weeks, months or years that can be read. The columns are "
            + Table.list(table.names())
            + ". If one of them numbers the periods, name it with --time.",
        table.names());
  }
}
