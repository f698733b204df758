package org.limen.scenario.print;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.scenario.Data;
import org.limen.scenario.Row;

/** A schedule as iCalendar: an all-day event for each row that has a date. */
public final class ICalendar {
  /** The id of the table that an analysis gives its schedule in. */
  public static final String SCHEDULE = "schedule";

  private static final String DATE = "date";

  /** The column of the first day after an event, if it lasts longer than a day. */
  private static final String UNTIL = "until";

  /** The format folds lines of more than 75 bytes. */
  private static final int LONGEST_LINE = 75;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT);

  private ICalendar() {}

  /** Whether a table with these columns is a dated schedule of pulses or controls. */
  public static boolean suits(List<String> columns) {
    return columns.contains(DATE) && List.of("number", "control").contains(columns.getFirst());
  }

  /** The events, each named by the title and the other cells of its row. */
  public static String of(String title, List<String> columns, List<Row> rows) {
    if (!suits(columns)) {
      throw new InputException(
          "The schedule has no dates. Add the model's unit of time, in a line such as \"time days\".");
    }
    List<String> lines =
        new ArrayList<>(List.of("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Limen//EN"));
    String stamp = STAMP.format(ZonedDateTime.now(ZoneOffset.UTC));
    for (Row row : rows) {
      date(row, columns.indexOf(DATE))
          .ifPresent(day -> lines.addAll(event(title, columns, row, day, stamp)));
    }
    lines.add("END:VCALENDAR");
    return lines.stream().map(ICalendar::folded).collect(Collectors.joining());
  }

  private static List<String> event(
      String title, List<String> columns, Row row, LocalDate day, String stamp) {
    LocalDate end = date(row, columns.indexOf(UNTIL)).filter(day::isBefore).orElse(day.plusDays(1));
    String summary =
        title
            + ": "
            + IntStream.range(0, columns.size())
                .filter(k -> !List.of(DATE, UNTIL).contains(columns.get(k)))
                .mapToObj(k -> columns.get(k) + " " + Summary.cell(row.cell(k)))
                .collect(Collectors.joining(", "));
    // The same event keeps its id, so that importing a schedule again does not double it.
    UUID id = UUID.nameUUIDFromBytes((day + summary).getBytes(StandardCharsets.UTF_8));
    return List.of(
        "BEGIN:VEVENT",
        "UID:" + id,
        "DTSTAMP:" + stamp,
        "DTSTART;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(day),
        "DTEND;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(end),
        "SUMMARY:" + summary.replaceAll("[\\\\;,]", "\\\\$0").replaceAll("\\p{Cntrl}", " "),
        "END:VEVENT");
  }

  private static Optional<LocalDate> date(Row row, int column) {
    return column >= 0 && row.cell(column) instanceof Data.Text(String text)
        ? Optional.of(LocalDate.parse(text))
        : Optional.empty();
  }

  private static String folded(String line) {
    StringBuilder out = new StringBuilder();
    int length = 0;
    for (int letter : line.codePoints().toArray()) {
      int bytes = Character.toString(letter).getBytes(StandardCharsets.UTF_8).length;
      if (length + bytes > LONGEST_LINE) {
        out.append("\r\n ");
        length = 1;
      }
      out.appendCodePoint(letter);
      length += bytes;
    }
    return out.append("\r\n").toString();
  }
}
