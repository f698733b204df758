package org.limen.surveillance.reading;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;
import org.limen.tables.time.CalendarGuess;
import org.limen.tables.time.DateColumn;
import org.limen.tables.time.TimeColumns;
import org.limen.tables.time.WeekLabels;

/** Works out from the spacing of dated rows whether each covers a day, a week or more. */
record DatedRows(Table table, TimeColumns time, int[] rows, boolean lineList, Dialogue dialogue) {
  private static final double ON_ONE_WEEKDAY = 0.75;
  private static final int ITEMS_NAMED = 5;

  /** Fewer cases than this may fall on one weekday, or on the first of a month, by chance. */
  private static final int FEWEST_TO_SHOW_A_GRID = 5;

  Placement place(int[] days) {
    int[] distinct = Placement.distinct(days);
    Optional<Step> chosen = dialogue.chosen(Choice.STEP).map(Step::of);
    Step spaced =
        spacing(distinct)
            .or(() -> chosen)
            .orElseThrow(
                () ->
                    dialogue.ask(
                        Choice.STEP,
                        "The dates are not days, weeks, months or years apart. If each row is one such period, and the rest are absent, say which with --step.",
                        Choice.STEP.words()));
    Step shown =
        Placement.decideStep(
            spaced,
            lineList
                ? "the cases are dated by " + spaced.key()
                : "the dates are " + spaced.key() + "s apart",
            dialogue);
    Step step = spaced.isLongerThan(shown) ? shown : spaced;
    if (!lineList) {
      time.ends(table).ifPresent(ends -> refuseOtherLengths(days, ends, step));
    }
    return switch (step) {
      case DAY -> byDay(days, shown);
      case WEEK -> byWeek(days, distinct);
      default -> byMonths(days, distinct, step);
    };
  }

  private Optional<Step> spacing(int[] distinct) {
    if (distinct.length < (lineList ? FEWEST_TO_SHOW_A_GRID : 2)) {
      return Optional.of(Step.DAY)
          .filter(day -> lineList || dialogue.chosen(Choice.STEP).isEmpty());
    }
    if (lineList) {
      boolean firsts =
          Arrays.stream(distinct).allMatch(day -> LocalDate.ofEpochDay(day).getDayOfMonth() == 1);
      return Optional.of(
          firsts
              ? Step.MONTH
              : DateColumn.share(distinct, gap -> gap % 7 == 0) == 1 ? Step.WEEK : Step.DAY);
    }
    if (DateColumn.share(distinct, gap -> gap < 14) > 0.1) {
      // Bulletins come out a day or two early or late.
      boolean weekly =
          DateColumn.share(distinct, gap -> gap == 7) >= 0.5
              || DateColumn.share(distinct, gap -> gap >= 5 && gap <= 9) >= 0.8;
      return Optional.of(weekly || isOnGrid(distinct) ? Step.WEEK : Step.DAY);
    }
    if (distinct.length > 3 && DateColumn.share(distinct, gap -> gap % 7 == 0) == 1) {
      return Optional.empty();
    }
    return Stream.of(Step.MONTH, Step.QUARTER, Step.YEAR)
        .filter(
            step -> DateColumn.share(distinct, gap -> Math.abs(gap - step.meanDays()) < 3) >= 0.5)
        .findFirst();
  }

  private static int usualWeekday(int[] distinct) {
    int[] weekdays = new int[7];
    Arrays.stream(distinct).forEach(day -> weekdays[Math.floorMod(day, 7)]++);
    return IntStream.range(0, 7)
        .boxed()
        .max(Comparator.comparingInt(d -> weekdays[d]))
        .orElseThrow();
  }

  private static boolean isOnGrid(int[] distinct) {
    int usual = usualWeekday(distinct);
    return Arrays.stream(distinct).filter(day -> Math.floorMod(day, 7) == usual).count()
        >= ON_ONE_WEEKDAY * distinct.length;
  }

  private Placement byDay(int[] days, Step shown) {
    String reason =
        shown == Step.WEEK
            ? "assumed, as most ministries count so"
            : "assumed; it matters only for a window given in weeks";
    CalendarGuess guess =
        CalendarGuess.chosen(dialogue).orElse(new CalendarGuess(WeekCalendar.SUNDAY, reason));
    guess.tell(dialogue);
    return Placement.ofDays(days, Step.DAY, guess.calendar());
  }

  /** Any day stands for its month. A year or quarter dated by a first of the month starts there. */
  private static Placement byMonths(int[] days, int[] distinct, Step step) {
    boolean firsts =
        Arrays.stream(distinct).allMatch(day -> LocalDate.ofEpochDay(day).getDayOfMonth() == 1);
    int[] starts =
        Arrays.stream(days)
            .map(day -> firsts || day == Dates.NONE ? day : step.startOf(day, WeekCalendar.SUNDAY))
            .toArray();
    return Placement.ofDays(starts, step, WeekCalendar.SUNDAY);
  }

  private Placement byWeek(int[] days, int[] distinct) {
    int usual = usualWeekday(distinct);
    int[] labels = new WeekLabels(table, time, dialogue).written(rows).orElse(new int[0]);
    DayOfWeek weekday = LocalDate.ofEpochDay(usual).getDayOfWeek();
    int shift = marksEnd(CalendarGuess.datesEndWeeks(weekday, days, labels)) ? 6 : 0;
    Arrays.setAll(days, i -> days[i] == Dates.NONE ? Dates.NONE : days[i] - shift);
    DayOfWeek firstDay = weekday.minus(shift);
    CalendarGuess guess =
        CalendarGuess.chosen(dialogue)
            .orElseGet(() -> CalendarGuess.fromDates(firstDay, days, labels));
    guess.tell(dialogue);
    if (isOnGrid(distinct)) {
      moveStrays(days, labels, usual - shift, guess.calendar());
    } else {
      dialogue.warn(
          "uneven-weeks",
          "The weeks do not all start on the same weekday. Each is taken to be 7 days long.");
    }
    compareLabels(days, labels, guess.calendar());
    Placement placed = Placement.ofDays(days, Step.WEEK, guess.calendar());
    return labels.length > 0 || guess.calendar().isCustomary()
        ? placed
        : new Placement(placed.timeline().namedByDate(), placed.periods(), placed.fragments());
  }

  /** Some collections mix weekly rows with monthly and yearly ones. */
  private void refuseOtherLengths(int[] days, Column ends, Step step) {
    IntUnaryOperator last = DateColumn.days(ends, table, dialogue.silent());
    for (int i = 0; i < rows.length; i++) {
      int end = last.applyAsInt(rows[i]);
      long length = end + 1L - days[i];
      boolean other =
          length > 2.5 * step.meanDays()
              || (step.isLongerThan(Step.WEEK) && length < step.meanDays() / 3);
      if (days[i] != Dates.NONE && end != Dates.NONE && length > 0 && other) {
        throw new InputException(
            table.at(rows[i])
                + " covers "
                + length
                + " days, among rows that cover a "
                + step.key()
                + ". Choose rows of one length with --where.");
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
          "other-weekday",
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
          "weeks-disagree",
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
