package org.limen.tables.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Dates.Order;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** Reads a column of dates, deciding for the whole column whether day or month comes first. */
public final class DateColumn {
  private static final Pattern SERIAL =
      Pattern.compile("(\\d{5}|\\d{9,10}|\\d{12,13})(?:[.,]\\d+)?");
  private static final Pattern SHORT_FIRST =
      Pattern.compile("(?:^|\\p{L}\\.?,? )\\d{1,2} ?[-/. ] ?\\d{1,2} ?[-/. ] ?\\d");
  private static final Pattern SWAPPABLE =
      Pattern.compile("^(\\d{4})-(\\d\\d)-(0\\d|1[0-2])(?:[T ].*)?$");
  private static final String SWAPPED = "$1-$3-$2";
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int TEXTS_COMPARED = 40_000;
  private static final double EVEN_ENOUGH = 0.5;

  /** The column as one order reads it: how many texts are dates, and how they are spaced. */
  private record Reading(Order order, int[] days, long valid, double even, double monthly) {
    static Reading of(Order order, List<String> texts) {
      int[] days = texts.stream().mapToInt(text -> Dates.parse(text, order)).toArray();
      int[] valid = Arrays.stream(days).filter(day -> day != Dates.NONE).toArray();
      int[] sorted = Arrays.stream(valid).sorted().distinct().toArray();
      double even = Math.max(share(sorted, gap -> gap == 1), share(sorted, gap -> gap == 7));
      return new Reading(
          order, days, valid.length, even, share(sorted, gap -> gap >= 28 && gap <= 31));
    }

    double regularity() {
      return Math.max(even, monthly);
    }

    String key() {
      return order.name().toLowerCase(Locale.ROOT);
    }
  }

  private DateColumn() {}

  /** For each row its day from 1970-01-01, or {@link Dates#NONE}. */
  public static IntUnaryOperator days(Column column, Table table, Dialogue dialogue) {
    if (TimeKinds.holdsSerialDates(column)) {
      dialogue.note("The dates are stored as numbers: a spreadsheet's days, or Unix time.");
      return column.map(
          text ->
              serial(text) == Dates.NONE
                  ? Dates.parse(text, Order.YMD)
                  : serial(text, table.firstSerial()));
    }
    List<String> texts = column.texts().stream().limit(TEXTS_COMPARED).toList();
    Optional<String> open = column.texts().stream().filter(SHORT_FIRST.asPredicate()).findFirst();
    Order order = open.map(example -> order(texts, example, dialogue)).orElse(Order.YMD);
    if (open.isPresent() && wereSwapped(texts, order)) {
      dialogue.warn(
          "swapped-dates",
          "A spreadsheet seems to have swapped the day and month of the dates whose day is 12 or less. They are swapped back.");
      return column.map(text -> swappedBack(text, order));
    }
    return column.map(text -> Dates.parse(text, order));
  }

  /**
   * A spreadsheet of another country converts the dates that it can, wrongly, and leaves the rest.
   */
  private static boolean wereSwapped(List<String> texts, Order order) {
    Map<Boolean, List<Integer>> days =
        texts.stream()
            .filter(text -> Dates.parse(text, order) != Dates.NONE)
            .collect(
                Collectors.partitioningBy(
                    SWAPPABLE.asMatchPredicate(),
                    Collectors.mapping(
                        text -> LocalDate.ofEpochDay(Dates.parse(text, order)).getDayOfMonth(),
                        Collectors.toList())));
    if (days.get(true).isEmpty() || days.get(false).stream().anyMatch(day -> day <= 12)) {
      return false;
    }
    List<String> mended =
        texts.stream().map(text -> SWAPPABLE.matcher(text).replaceFirst(SWAPPED)).toList();
    return Reading.of(order, mended).regularity() > Reading.of(order, texts).regularity();
  }

  private static int swappedBack(String text, Order order) {
    return Dates.parse(SWAPPABLE.matcher(text).replaceFirst(SWAPPED), order);
  }

  /** A date stored as a spreadsheet's day number, or as seconds or milliseconds since 1970. */
  static int serial(String text) {
    return serial(text, Dates.SERIAL_1900);
  }

  private static int serial(String text, int firstSerial) {
    var match = SERIAL.matcher(text);
    if (!match.matches()) {
      return Dates.NONE;
    }
    long number = Long.parseLong(match.group(1));
    if (match.group(1).length() == 5) {
      return number >= 15_000 && number <= 80_000 ? (int) number + firstSerial : Dates.NONE;
    }
    return (int)
        (number / (match.group(1).length() > 10 ? 1000L * SECONDS_PER_DAY : SECONDS_PER_DAY));
  }

  /** The share of the gaps between sorted days that pass a test. */
  public static double share(int[] sortedDays, IntPredicate gap) {
    long passing =
        IntStream.range(1, sortedDays.length)
            .filter(i -> gap.test(sortedDays[i] - sortedDays[i - 1]))
            .count();
    return passing / Math.max(1.0, sortedDays.length - 1);
  }

  private static Order order(List<String> texts, String example, Dialogue dialogue) {
    Optional<String> chosen = dialogue.chosen(Choice.DATE_ORDER);
    if (chosen.isPresent()) {
      dialogue.decide(Choice.DATE_ORDER, chosen.get(), "");
      return Order.valueOf(chosen.get().toUpperCase(Locale.ROOT));
    }
    List<Reading> all =
        Arrays.stream(Order.values()).map(order -> Reading.of(order, texts)).toList();
    long most = all.stream().mapToLong(Reading::valid).max().orElseThrow();
    List<Reading> possible =
        all.stream()
            .filter(reading -> reading.valid() == most)
            .sorted(
                Comparator.comparingDouble(Reading::regularity)
                    .thenComparingDouble(Reading::even)
                    .reversed())
            .toList();
    Reading best = possible.getFirst();
    List<Reading> rivals =
        possible.stream().filter(other -> !Arrays.equals(other.days(), best.days())).toList();
    if (rivals.isEmpty()) {
      dialogue.decide(Choice.DATE_ORDER, best.key(), "no other order makes them all dates");
      return best.order();
    }
    Reading rival = rivals.getFirst();
    if (best.regularity() < EVEN_ENOUGH
        || (best.even() == rival.even() && best.monthly() == rival.monthly())) {
      throw dialogue.ask(
          Choice.DATE_ORDER,
          "Dates such as "
              + Cells.quote(example)
              + " can be read with the day or the month first, and their spacing does not tell which. Give "
              + Dialogue.flag(Choice.DATE_ORDER, best.key())
              + " or "
              + Dialogue.flag(Choice.DATE_ORDER, rival.key())
              + ".",
          possible.stream().map(Reading::key).toList());
    }
    if (rival.monthly() >= best.regularity()) {
      dialogue.warn(
          "days-or-months",
          "The dates are read as days in a row ("
              + best.key()
              + "). Read as "
              + rival.key()
              + " they would be a month apart.");
    }
    dialogue.decide(Choice.DATE_ORDER, best.key(), "it spaces the dates most evenly");
    return best.order();
  }
}
