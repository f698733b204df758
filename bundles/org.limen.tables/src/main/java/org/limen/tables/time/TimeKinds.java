package org.limen.tables.time;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.cell.Years;
import org.limen.tables.table.Column;

/** Tells from a column's name and its first texts which kind of time it holds, if any. */
final class TimeKinds {
  private static final int LARGEST_INDEX = 1_000_000;
  private static final Pattern NOT_A_WEEK =
      Pattern.compile("weekly|weekday|day ?of|dia (?:de la |da )?sem|gesta|gest$");
  private static final Pattern DAY_OF_YEAR =
      Pattern.compile("doy|yday|day ?of ?(?:the )?year|julian(?: ?day)?");

  private TimeKinds() {}

  static boolean holdsTimes(Column column) {
    return holdsDates(column)
        || holdsWeeks(column)
        || holdsYearMonths(column)
        || holdsQuarters(column, true);
  }

  static boolean holdsDates(Column column) {
    return (column.mostly(Dates::isDate) && !isCode(column)) || holdsSerialDates(column);
  }

  static boolean holdsSerialDates(Column column) {
    String name = column.name();
    boolean named =
        Stream.of(Term.DATE, Term.DAY, Term.WEEK, Term.MONTH, Term.START)
                .anyMatch(term -> term.isIn(name))
            && Stream.of(Term.CASES, Term.COUNT, Term.CUMULATIVE)
                .noneMatch(term -> term.isIn(name));
    return named && column.mostly(text -> DateColumn.serial(text) != Dates.NONE);
  }

  static boolean holdsWeeks(Column column) {
    return holdsYearWeeks(column) || holdsWeeksAlone(column);
  }

  /**
   * Without a name or a letter that says "week", 2013-05 is a month unless some number passes 12.
   */
  static boolean holdsYearWeeks(Column column) {
    if (!mayHoldYearWeeks(column)) {
      return false;
    }
    return Term.WEEK.isIn(column.name())
        || column.mostly(text -> text.chars().anyMatch(Character::isLetter))
        || (column.sample().size() > 2
            && column.sample().stream()
                    .flatMap(t -> YearWeek.parse(t).stream())
                    .filter(w -> w.week() > 12)
                    .count()
                > column.sample().size() / 12);
  }

  static boolean mayHoldYearWeeks(Column column) {
    return !Term.MONTH.isIn(column.name())
        && !Term.CASES.isIn(column.name())
        && !isCode(column)
        && column.mostly(text -> YearWeek.parse(text).isPresent())
        && !holdsSeasons(column);
  }

  static boolean holdsWeeksAlone(Column column) {
    String name = column.name();
    if (column.mostly(text -> YearWeek.parseWeekAlone(text) >= 0)) {
      return true;
    }
    return Term.WEEK.isIn(name)
        && !Term.CASES.isIn(name)
        && !NOT_A_WEEK.matcher(Cells.fold(name)).find()
        && within(column, 53)
        && column.sample().stream().filter(text -> Cells.integer(text) > 53).count() <= 1;
  }

  /** Whether a column that the user chose can number the weeks of a year. */
  static boolean mayHoldWeeks(Column column) {
    return Stream.of(Term.DAY, Term.MONTH, Term.QUARTER).noneMatch(term -> term.isIn(column.name()))
        && within(column, 53);
  }

  static boolean holdsYearMonths(Column column) {
    return !Term.CASES.isIn(column.name())
        && !isCode(column)
        && column.mostly(text -> Months.parse(text) != Dates.NONE)
        && !holdsSeasons(column);
  }

  static boolean holdsMonthsAlone(Column column) {
    String name = column.name();
    if (Term.MONTH.isIn(name) && !Term.CASES.isIn(name) && !Term.AGE.isIn(name)) {
      return column.mostly(text -> MonthLabels.number(text) != Dates.NONE);
    }
    int size = column.sample().size();
    return size >= 3 && size <= 26 && column.mostly(text -> Months.parseAlone(text) != Dates.NONE);
  }

  static boolean holdsQuarters(Column column, boolean besideYears) {
    return column.mostly(text -> Months.parseQuarter(text) != Dates.NONE)
        || (besideYears
            && Term.QUARTER.isIn(column.name())
            && column.mostly(text -> MonthLabels.quarter(text) != Dates.NONE));
  }

  static boolean holdsDaysOfMonth(Column column) {
    return Term.DAY.is(column.name()) && within(column, 31);
  }

  static boolean holdsDaysOfYear(Column column) {
    return DAY_OF_YEAR.matcher(Cells.fold(column.name())).matches() && within(column, 366);
  }

  static boolean holdsYears(Column column) {
    return column.mostly(Years::isYear) || holdsSeasons(column);
  }

  /** Years under a heading such as "Period". */
  static boolean holdsYearsAsPeriods(Column column) {
    return (Term.INDEX.isIn(column.name()) || Term.DATE.isIn(column.name())) && holdsYears(column);
  }

  static boolean holdsSeasons(Column column) {
    return (column.sample().size() > 2 || Term.YEAR.isIn(column.name()))
        && column.mostly(text -> Years.season(text) != Dates.NONE);
  }

  static boolean holdsNumbers(Column column, boolean chosen) {
    String name = column.name();
    boolean counted = Term.DAY.isIn(name) || Term.WEEK.isIn(name) || Term.MONTH.is(name);
    boolean named =
        !Term.CASES.isIn(name) && (counted || Term.INDEX.is(name) || Term.DATE.is(name));
    boolean years = !counted && column.sample().stream().allMatch(Years::isYear);
    return (chosen || named) && !years && within(column, LARGEST_INDEX);
  }

  /** Codes of places and populations can look like 202301 or 20230105. */
  private static boolean isCode(Column column) {
    String name = column.name();
    return Term.DERIVED.isIn(name)
        && Stream.of(Term.DATE, Term.WEEK, Term.MONTH, Term.INDEX)
            .noneMatch(term -> term.isIn(name))
        && column.mostly(Cells::isNumber);
  }

  private static boolean within(Column column, int largest) {
    return column.mostly(text -> Math.abs((long) Cells.integer(text)) <= largest);
  }
}
