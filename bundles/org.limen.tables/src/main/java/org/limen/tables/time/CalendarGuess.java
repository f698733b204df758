package org.limen.tables.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;

/** The calendar by which a file numbers its weeks, and the evidence for it. */
public record CalendarGuess(WeekCalendar calendar, String reason) {
  private static final WeekCalendar SUNDAY = WeekCalendar.SUNDAY;
  private static final WeekCalendar ISO = WeekCalendar.ISO;
  private static final int ROWS_COMPARED = 5000;

  public static Optional<CalendarGuess> chosen(Dialogue dialogue) {
    return dialogue
        .chosen(Choice.CALENDAR)
        .map(
            key ->
                "iso".equals(key)
                    ? DayOfWeek.MONDAY
                    : DayOfWeek.valueOf(key.toUpperCase(Locale.ROOT)))
        .map(day -> new CalendarGuess(WeekCalendar.startingOn(day), ""));
  }

  /** From labels alone: the years that have a week 53 tell the two usual calendars apart. */
  static CalendarGuess fromLabels(int[] labels, Supplier<int[]> wholeFile, Column column) {
    Set<YearWeek> weeks = distinct(labels);
    String name = column.name();
    return fromDhis2(column)
        .or(() -> fromWeek53(weeks))
        .or(() -> fromWeek53(distinct(wholeFile.get())))
        .or(() -> when(Term.ISO.isIn(name), ISO, "the column is called '" + name + "'"))
        .or(() -> fromShortYears(weeks))
        .or(
            () ->
                when(
                    Term.EPIDEMIOLOGICAL.isIn(name),
                    SUNDAY,
                    "assumed, as '" + name + "' names epidemiological weeks"))
        .or(
            () ->
                when(
                    column.mostly(t -> t.matches("\\d{4}-W\\d\\d|\\d{4}W\\d\\d?")),
                    ISO,
                    "assumed, as the weeks are spelled the ISO way"))
        .orElse(
            new CalendarGuess(
                SUNDAY, "assumed, as most ministries count so and nothing in the file tells"));
  }

  /** DHIS2 writes 2024SunW1 for weeks from Sunday, and 2024W1 for those from Monday. */
  private static Optional<CalendarGuess> fromDhis2(Column column) {
    return Stream.of(DayOfWeek.values())
        .filter(
            day ->
                column.mostly(
                    text -> text.matches("(?i).*" + day.name().substring(0, 3) + " ?W.*")))
        .findFirst()
        .map(
            day ->
                new CalendarGuess(WeekCalendar.startingOn(day), "the labels name the first day"));
  }

  /** The same weeks, numbered as by a file that has a week 0 before each year's first full one. */
  CalendarGuess withWeekZero() {
    return new CalendarGuess(new WeekCalendar(calendar.firstDay(), 7), reason);
  }

  /** From the weekday of the dates, with the rule for week 1 that fits the file's labels best. */
  public static CalendarGuess fromDates(DayOfWeek firstDay, int[] days, int[] labels) {
    WeekCalendar best =
        Stream.of(4, 1, 7, 3, 5, 2, 6)
            .map(rule -> new WeekCalendar(firstDay, rule))
            .max(Comparator.comparingDouble(calendar -> agreement(calendar, days, labels, 3)))
            .orElseThrow();
    return new CalendarGuess(best, "the dates fall so");
  }

  /**
   * Whether the labels are those of Sunday or ISO weeks that end, and do not start, on the dates.
   */
  public static boolean datesEndWeeks(DayOfWeek weekday, int[] days, int[] labels) {
    WeekCalendar ending = WeekCalendar.startingOn(weekday.plus(1));
    return ending.isCustomary()
        && agreement(ending, days, labels, -3)
            > Math.max(0.9, agreement(WeekCalendar.startingOn(weekday), days, labels, 3));
  }

  /** The share of rows whose week number is the calendar's, judged on the week's middle day. */
  private static double agreement(WeekCalendar calendar, int[] days, int[] labels, long toMiddle) {
    int stride = Math.max(1, labels.length / ROWS_COMPARED);
    return IntStream.iterate(0, i -> i < labels.length, i -> i + stride)
        .filter(i -> labels[i] != Dates.NONE && days[i] != Dates.NONE)
        .map(
            i ->
                calendar.weekOf(LocalDate.ofEpochDay(days[i] + toMiddle)).week() == labels[i] % 100
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  public void tell(Dialogue dialogue) {
    dialogue.decide(Choice.CALENDAR, calendar.key(), reason + " (" + calendar + ")");
  }

  private static Optional<CalendarGuess> when(boolean holds, WeekCalendar calendar, String reason) {
    return holds ? Optional.of(new CalendarGuess(calendar, reason)) : Optional.empty();
  }

  private static Set<YearWeek> distinct(int[] labels) {
    return Arrays.stream(labels)
        .filter(l -> l != Dates.NONE)
        .distinct()
        .mapToObj(WeekLabels::unpack)
        .collect(Collectors.toSet());
  }

  private static Optional<CalendarGuess> fromWeek53(Set<YearWeek> weeks) {
    Optional<YearWeek> sunday = earliest(weeks, week -> SUNDAY.has(week) && !ISO.has(week));
    Optional<YearWeek> iso = earliest(weeks, week -> ISO.has(week) && !SUNDAY.has(week));
    return oneOf(sunday, iso)
        .map(
            c ->
                new CalendarGuess(
                    c,
                    "the file has "
                        + sunday.or(() -> iso).orElseThrow()
                        + ", which "
                        + other(c)
                        + " weeks lack"));
  }

  private static Optional<CalendarGuess> fromShortYears(Set<YearWeek> weeks) {
    Predicate<YearWeek> endsYear =
        week ->
            week.week() == 52
                && weeks.contains(new YearWeek(week.year() + 1, 1))
                && !weeks.contains(week53(week));
    Optional<YearWeek> sunday =
        earliest(weeks, endsYear.and(w -> ISO.has(week53(w)) && !SUNDAY.has(week53(w))));
    Optional<YearWeek> iso =
        earliest(weeks, endsYear.and(w -> SUNDAY.has(week53(w)) && !ISO.has(week53(w))));
    return oneOf(sunday, iso)
        .map(
            c ->
                new CalendarGuess(
                    c,
                    "the file lacks "
                        + week53(sunday.or(() -> iso).orElseThrow())
                        + ", which "
                        + other(c)
                        + " weeks have"));
  }

  private static Optional<WeekCalendar> oneOf(
      Optional<YearWeek> forSunday, Optional<YearWeek> forIso) {
    return forSunday.isPresent() == forIso.isPresent()
        ? Optional.empty()
        : Optional.of(forIso.isPresent() ? ISO : SUNDAY);
  }

  private static Optional<YearWeek> earliest(Set<YearWeek> weeks, Predicate<YearWeek> test) {
    return weeks.stream().filter(test).min(Comparator.comparingInt(YearWeek::year));
  }

  private static YearWeek week53(YearWeek week) {
    return new YearWeek(week.year(), 53);
  }

  private static String other(WeekCalendar calendar) {
    return calendar.equals(ISO) ? "Sunday" : "ISO";
  }
}
