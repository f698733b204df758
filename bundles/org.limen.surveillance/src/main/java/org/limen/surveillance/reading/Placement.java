package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.WeekCalendar;
import org.limen.surveillance.table.Dates;

/**
 * Rows placed on a timeline.
 *
 * @param periods for each selected row its period, or -1 if it has no time
 */
record Placement(Timeline timeline, int[] periods) {
  private static final int MAX_PERIODS = 2_000_000;

  /** Places first days that are whole steps apart, give or take a few days. */
  static Placement ofDays(int[] days, int step, WeekCalendar calendar) {
    int[] distinct = distinct(days);
    int[] periodOf = new int[distinct.length];
    for (int i = 1; i < distinct.length; i++) {
      periodOf[i] =
          periodOf[i - 1] + (int) Math.round((distinct[i] - distinct[i - 1]) / (double) step);
    }
    int[] starts = new int[checked(periodOf[distinct.length - 1] + 1L)];
    for (int i = 0; i < distinct.length; i++) {
      int end = i + 1 < distinct.length ? periodOf[i + 1] : starts.length;
      for (int period = periodOf[i]; period < end; period++) {
        starts[period] = distinct[i] + (period - periodOf[i]) * step;
      }
    }
    int[] periods =
        Arrays.stream(days)
            .map(day -> day == Dates.NONE ? -1 : periodOf[Arrays.binarySearch(distinct, day)])
            .toArray();
    return new Placement(Timeline.dated(starts, step, calendar), periods);
  }

  static Placement ofNumbers(int[] numbers, int step) {
    int[] distinct = distinct(numbers);
    int first = distinct[0];
    Timeline timeline =
        Timeline.numbered(first, step, checked(distinct[distinct.length - 1] + 1L - first));
    return new Placement(
        timeline, Arrays.stream(numbers).map(n -> n == Dates.NONE ? -1 : n - first).toArray());
  }

  /** The different times in rising order. */
  static int[] distinct(int[] times) {
    int[] sorted = Arrays.stream(times).filter(time -> time != Dates.NONE).sorted().toArray();
    if (sorted.length == 0) {
      throw new InputException("None of the chosen rows has a date or week that can be read.");
    }
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .map(i -> sorted[i])
        .toArray();
  }

  static InputException tooCoarse(String spacing) {
    return new InputException(
        "These counts are " + spacing + ". Daily or weekly counts are needed.");
  }

  private static int checked(long periods) {
    if (periods > MAX_PERIODS) {
      throw new InputException("The rows span more than 2 million periods. Is a date mistyped?");
    }
    return (int) periods;
  }
}
