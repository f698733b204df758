package org.limen.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.limen.model.InputException;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;

class WeekCalendarTest {
  @Test
  void theCalendarsDifferAtTheTurnOfTheYear() {
    LocalDate day = LocalDate.of(2021, 1, 3);
    assertEquals(new YearWeek(2020, 53), WeekCalendar.ISO.weekOf(day));
    assertEquals(new YearWeek(2021, 1), WeekCalendar.SUNDAY.weekOf(day));
    assertTrue(WeekCalendar.SUNDAY.has(new YearWeek(2014, 53)));
    assertFalse(WeekCalendar.ISO.has(new YearWeek(2014, 53)));
  }

  @Test
  void everyDayLiesInItsOwnWeek() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      WeekCalendar calendar =
          new WeekCalendar(DayOfWeek.of(1 + random.nextInt(7)), 1 + random.nextInt(7));
      LocalDate day = LocalDate.ofEpochDay(random.nextInt(25_000));
      assertEquals(
          0, Math.floorDiv(ChronoUnit.DAYS.between(calendar.start(calendar.weekOf(day)), day), 7));
    }
  }

  @Test
  void windowsAreWeeksOrDates() {
    Timeline weeks = Timeline.from(LocalDate.of(2012, 12, 30), Step.WEEK, 60);
    assertEquals(new Window(0, 25), weeks.window("2013-W01:2013-W26"));
    assertEquals(new Window(1, 2), weeks.window("2013-01-12:2013-01-13"));
    assertEquals(new Window(52, 59), weeks.window("2014-W01:"));
    assertEquals(weeks.all(), weeks.window("2012-12-30:2014-02-23"));
    for (String bad :
        List.of(
            "2013-W05",
            "2013-W09:2013-W02",
            "2012-W52:2013-W02",
            "2013-W01:2013-W53",
            "a:b",
            ":2030-01-01")) {
      assertThrows(InputException.class, () -> weeks.window(bad), bad);
    }
    assertEquals(
        new Window(7, 20),
        Timeline.from(LocalDate.of(2012, 12, 30), Step.DAY, 60).window("2013-W02:2013-W03"));
  }
}
