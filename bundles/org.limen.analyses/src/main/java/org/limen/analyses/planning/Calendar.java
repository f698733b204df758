package org.limen.analyses.planning;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.TimeUnit;
import org.limen.scenario.Request;

/** Turns a model's times into dates and back. A month and a year have their average lengths. */
record Calendar(LocalDate start, TimeUnit unit) {
  /** Three numbers with one separator are a date, and not a sum or a ratio to work out. */
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}");

  private static final DateTimeFormatter YEAR_MONTH_DAY =
      new DateTimeFormatterBuilder()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-M-d")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final double MOST_DAYS = 2e6;

  /** Empty if the model names no unit of time and the user asked for no dates. */
  static Optional<Calendar> of(Request request) {
    return request.model().timeUnit().isPresent() || request.has(PlanSettings.START_DATE)
        ? Optional.of(require(request))
        : Optional.empty();
  }

  static Calendar require(Request request) {
    TimeUnit unit =
        request
            .model()
            .timeUnit()
            .orElseThrow(
                () ->
                    new InputException(
                        "Dates need the model's unit of time. Add a line such as \"time days\"."));
    return new Calendar(
        request
            .find(PlanSettings.START_DATE)
            .orElseGet(() -> LocalDate.now(ZoneId.systemDefault())),
        unit);
  }

  static boolean looksLikeDate(String text) {
    return DATE.matcher(text).matches();
  }

  static LocalDate parse(String text) {
    try {
      return LocalDate.parse(text, YEAR_MONTH_DAY);
    } catch (DateTimeParseException e) {
      throw new InputException("Write a date as year-month-day, such as 2027-03-01.", e);
    }
  }

  double timeOf(LocalDate date) {
    return ChronoUnit.DAYS.between(start, date) / unit.days();
  }

  /** The day in which the time falls; empty for one that is thousands of years off. */
  Optional<LocalDate> dateOf(double time) {
    double days = Math.floor(time * unit.days() + 1e-6);
    return Math.abs(days) < MOST_DAYS ? Optional.of(start.plusDays((long) days)) : Optional.empty();
  }
}
