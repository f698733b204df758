package org.limen.surveillance.reading;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.surveillance.WeekCalendar;
import org.limen.surveillance.YearWeek;
import org.limen.surveillance.table.Cells;
import org.limen.surveillance.table.Column;
import org.limen.surveillance.table.Dates;
import org.limen.surveillance.table.Table;
import org.limen.surveillance.table.Term;

/** Works out the period of each selected row, from its date, its week or its number. */
record RowTimes(Table table, TimeColumns time, int[] rows, double[] counts, Dialogue dialogue) {
  private static final double ON_ONE_WEEKDAY = 0.75;
  private static final int ITEMS_NAMED = 5;

  Placement place() {
    return switch (time.kind()) {
      case DATES -> byDate(DateColumn.days(time.main(), dialogue));
      case DAYS_OF_MONTH -> byDate(joinedDates());
      case WEEKS -> labels().resolved(rows).map(this::byWeek).orElseGet(this::byNumber);
      case NUMBERS -> byNumber();
    };
  }

  private WeekLabels labels() {
    return new WeekLabels(table, time, dialogue);
  }

  private IntUnaryOperator joinedDates() {
    IntUnaryOperator year = time.year().orElseThrow().map(Cells::integer);
    IntUnaryOperator month =
        time.month().orElseThrow().map(text -> Math.max(Cells.integer(text), Dates.month(text)));
    IntUnaryOperator day = time.main().map(Cells::integer);
    return row -> Dates.of(year.applyAsInt(row), month.applyAsInt(row), day.applyAsInt(row));
  }

  private Placement byNumber() {
    boolean weekly = time.kind() == TimeColumns.Kind.WEEKS || Term.WEEK.isIn(time.main().name());
    int step =
        step(weekly, weekly ? "the column numbers weeks" : "assumed, as the column does not say");
    if (time.kind() == TimeColumns.Kind.WEEKS) {
      dialogue.decide(
          Choice.YEAR,
          Choices.NO_YEAR,
          "the file names no year, so the weeks keep their numbers",
          List.of());
    }
    return Placement.ofNumbers(
        Arrays.stream(rows).map(time.main().map(WeekLabels::number)).toArray(), step);
  }

  private int step(boolean weekly, String reason) {
    String unit = dialogue.chosen(Choice.STEP).orElse(weekly ? "week" : "day");
    dialogue.decide(Choice.STEP, unit, reason);
    return "week".equals(unit) ? 7 : 1;
  }

  private Placement byWeek(int[] labels) {
    if (step(true, "the rows are numbered weeks") == 1) {
      throw new InputException("The rows are numbered weeks, so they cannot be read as days.");
    }
    // A table with a column for each year has a row for week 53 whether or not a year has one.
    int[] reported =
        IntStream.range(0, rows.length)
            .map(i -> counts[i] > 0 || labels[i] % 100 < 53 ? labels[i] : Dates.NONE)
            .toArray();
    CalendarGuess guess =
        CalendarGuess.chosen(dialogue)
            .orElseGet(() -> CalendarGuess.fromLabels(reported, this::otherLabels, time.main()));
    guess.tell(dialogue);
    WeekCalendar calendar = guess.calendar();
    int[] days = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      YearWeek week = WeekLabels.unpack(labels[i]);
      if (labels[i] != Dates.NONE && calendar.has(week)) {
        days[i] = (int) calendar.start(week).toEpochDay();
      } else if (labels[i] == Dates.NONE || reported[i] == Dates.NONE) {
        days[i] = Dates.NONE;
        counts[i] = labels[i] == Dates.NONE ? counts[i] : Double.NaN;
      } else {
        throw dialogue.ask(
            Choice.CALENDAR,
            "Line "
                + table.line(rows[i])
                + ": there is no "
                + week
                + " in "
                + calendar
                + ". Check the row, or choose another calendar with --calendar.",
            Choice.CALENDAR.words());
      }
    }
    return Placement.ofDays(days, 7, calendar);
  }

  /**
   * The labels of the rows that were not selected, which may reach years that tell the calendar.
   */
  private int[] otherLabels() {
    int[] others =
        IntStream.range(0, table.rows())
            .filter(row -> Arrays.binarySearch(rows, row) < 0)
            .toArray();
    return labels().written(others).orElse(new int[0]);
  }

  private Placement byDate(IntUnaryOperator dayOfRow) {
    int[] days = Arrays.stream(rows).map(dayOfRow).toArray();
    int[] distinct = Placement.distinct(days);
    int[] weekdays = new int[7];
    Arrays.stream(distinct).forEach(day -> weekdays[Math.floorMod(day, 7)]++);
    int usual =
        IntStream.range(0, 7).boxed().max(Comparator.comparingInt(d -> weekdays[d])).orElseThrow();
    boolean onGrid = weekdays[usual] >= ON_ONE_WEEKDAY * distinct.length;
    boolean weekly =
        DateColumn.share(distinct, gap -> gap == 7) >= 0.5 || (onGrid && distinct.length > 1);
    if (dialogue.chosen(Choice.STEP).isEmpty()
        && !dialogue.choices().is(Choice.COUNT, CountColumn.ROWS)) {
      refuseCoarse(distinct);
    }
    if (step(weekly, weekly ? "the dates are weeks apart" : "the dates are days apart") == 1) {
      CalendarGuess guess =
          CalendarGuess.chosen(dialogue)
              .orElse(
                  new CalendarGuess(
                      WeekCalendar.SUNDAY, "assumed; it matters only for a window given in weeks"));
      guess.tell(dialogue);
      return Placement.ofDays(days, 1, guess.calendar());
    }
    if (DateColumn.share(distinct, gap -> gap == 1) > 0.5) {
      throw new InputException("The dates are days apart, so they cannot be read as weeks.");
    }
    time.ends(table).ifPresent(ends -> refuseLongPeriods(days, ends));
    int[] labels = labels().written(rows).orElse(new int[0]);
    DayOfWeek weekday = LocalDate.ofEpochDay(usual).getDayOfWeek();
    int shift = marksEnd(CalendarGuess.datesEndWeeks(weekday, days, labels)) ? 6 : 0;
    Arrays.setAll(days, i -> days[i] == Dates.NONE ? Dates.NONE : days[i] - shift);
    DayOfWeek firstDay = weekday.minus(shift);
    CalendarGuess guess =
        CalendarGuess.chosen(dialogue)
            .orElseGet(() -> CalendarGuess.fromDates(firstDay, days, labels));
    guess.tell(dialogue);
    if (onGrid) {
      moveStrays(days, labels, usual - shift, guess.calendar());
    } else {
      dialogue.warn(
          "The weeks do not all start on the same weekday. Each is taken to be 7 days long.");
    }
    compareLabels(days, labels, guess.calendar());
    Placement placed = Placement.ofDays(days, 7, guess.calendar());
    return labels.length > 0 || guess.calendar().isCustomary()
        ? placed
        : new Placement(placed.timeline().namedByDate(), placed.periods());
  }

  private static void refuseCoarse(int[] distinct) {
    if (DateColumn.share(distinct, gap -> gap < 14) > 0.1) {
      return;
    }
    if (DateColumn.share(distinct, gap -> gap >= 360) > 0.5) {
      throw Placement.tooCoarse("annual");
    }
    if (DateColumn.share(distinct, gap -> gap >= 28 && gap <= 31) > 0.5) {
      throw Placement.tooCoarse("monthly");
    }
    if (distinct.length > 1) {
      throw new InputException(
          "The dates are two weeks or more apart. Daily or weekly counts are needed; if they are"
              + " such, with gaps, give --step day or --step week.");
    }
  }

  /** Some collections mix weekly rows with monthly and annual ones. */
  private void refuseLongPeriods(int[] days, Column ends) {
    IntUnaryOperator last =
        DateColumn.days(ends, new Dialogue(dialogue.choices(), ReadingListener.NONE));
    for (int i = 0; i < rows.length; i++) {
      long length = last.applyAsInt(rows[i]) + 1L - days[i];
      if (days[i] != Dates.NONE && length >= 28) {
        throw new InputException(
            "Line "
                + table.line(rows[i])
                + " covers "
                + length
                + " days, among rows that cover a week. Choose the weekly rows with --where.");
      }
    }
  }

  private boolean marksEnd(boolean labelsSaySo) {
    String name = time.main().name();
    boolean end = !Term.START.isIn(name) && (Term.END.isIn(name) || labelsSaySo);
    String marks = dialogue.chosen(Choice.DATE_MARKS).orElse(end ? "end" : "start");
    String evidence = labelsSaySo ? "the week numbers show it" : "the column's name says so";
    dialogue.decide(
        Choice.DATE_MARKS, marks, end ? evidence : "nothing says that it is the last day");
    return "end".equals(marks);
  }

  /** A date on another weekday than the rest goes to its labelled week, or else to the nearest. */
  private void moveStrays(int[] days, int[] labels, int gridDay, WeekCalendar calendar) {
    Set<String> moved = new LinkedHashSet<>();
    for (int i = 0; i < days.length; i++) {
      if (days[i] == Dates.NONE || Math.floorMod(days[i] - gridDay, 7) == 0) {
        continue;
      }
      int stray = days[i];
      Optional<Integer> labelled =
          Optional.of(labels.length > 0 ? labels[i] : Dates.NONE)
              .filter(label -> label != Dates.NONE)
              .map(label -> (int) calendar.start(WeekLabels.unpack(label)).toEpochDay())
              .filter(start -> Math.abs(start - stray) < 180);
      int near = labelled.orElse(stray);
      days[i] = near + 3 - Math.floorMod(near + 3 - gridDay, 7);
      moved.add(
          time.main().text(rows[i])
              + " as the week from "
              + LocalDate.ofEpochDay(days[i])
              + (labelled.isPresent() ? ", by its week number" : ""));
    }
    if (!moved.isEmpty()) {
      dialogue.warn(
          "Dates that fall on another weekday than the rest are read so: " + some(moved) + ".");
    }
  }

  private void compareLabels(int[] days, int[] labels, WeekCalendar calendar) {
    Set<String> differing = new LinkedHashSet<>();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] != Dates.NONE && days[i] != Dates.NONE && (i == 0 || days[i] != days[i - 1])) {
        YearWeek dated = calendar.weekOf(LocalDate.ofEpochDay(days[i] + 3L));
        if (!dated.equals(WeekLabels.unpack(labels[i]))) {
          differing.add(
              LocalDate.ofEpochDay(days[i])
                  + " is "
                  + dated
                  + ", not "
                  + WeekLabels.unpack(labels[i]));
        }
      }
    }
    if (!differing.isEmpty()) {
      dialogue.warn(
          "Where the file's week numbers and dates disagree, the dates are used: "
              + some(differing)
              + ".");
    }
  }

  private static String some(Set<String> items) {
    String named = String.join("; ", items.stream().limit(ITEMS_NAMED).toList());
    return items.size() > ITEMS_NAMED
        ? named + "; and " + (items.size() - ITEMS_NAMED) + " more"
        : named;
  }
}
