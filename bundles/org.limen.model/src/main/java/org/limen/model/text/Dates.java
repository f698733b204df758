package org.limen.model.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.TimeUnit;
import org.limen.model.data.Calendar;
import org.limen.model.text.Token.Kind;

/**
 * Reads {@code 2020-03-01} as a time, in a model that has a {@code start}. Elsewhere it is 2016.
 */
final class Dates {
  private static final int TOKENS = 5;

  private Dates() {}

  /** The calendar that the {@code start} and {@code time} lines give, if there is a start. */
  static Optional<Calendar> declared(List<Line> lines, Problems problems) {
    return statements(lines, "start").stream()
        .filter(tokens -> isDate(tokens, 0))
        .findFirst()
        .map(
            tokens ->
                new Calendar(
                    date(tokens, 0, problems).orElse(LocalDate.EPOCH),
                    unit(lines).orElse(TimeUnit.DAYS)));
  }

  /** The unit that the {@code time} line gives. */
  static Optional<TimeUnit> unit(List<Line> lines) {
    return statements(lines, "time").stream()
        .flatMap(
            tokens ->
                Arrays.stream(TimeUnit.values())
                    .filter(unit -> tokens.getFirst().isWord(unit.plural())))
        .findFirst();
  }

  /** What follows the word, wherever it may start a statement. */
  private static List<List<Token>> statements(List<Line> lines, String word) {
    List<List<Token>> found = new ArrayList<>();
    for (Line line : lines) {
      List<Token> tokens = line.tokens();
      for (int k = 0; k + 1 < tokens.size(); k++) {
        if (tokens.get(k).isWord(word)
            && (k == 0 || tokens.get(k - 1).is(";") || tokens.get(k - 1).is(","))) {
          found.add(tokens.subList(k + 1, tokens.size()));
        }
      }
    }
    return found;
  }

  /** The tokens with each date as one number: its time. */
  static List<Token> asTimes(List<Token> tokens, Calendar calendar, Problems problems) {
    List<Token> read = new ArrayList<>();
    for (int k = 0; k < tokens.size(); k++) {
      if (isDate(tokens, k)) {
        double time = date(tokens, k, problems).map(calendar::timeOf).orElse(0.0);
        read.add(new Token(Kind.NUMBER, Double.toString(time), span(tokens, k)));
        k += TOKENS - 1;
      } else {
        read.add(tokens.get(k));
      }
    }
    return read;
  }

  /** Warns of a date that is read as a subtraction, for want of a start. */
  static void warnOfSubtractions(List<Line> lines, Problems problems) {
    for (Line line : lines) {
      for (int k = 0; k < line.tokens().size(); k++) {
        if (isDate(line.tokens(), k)
            && text(line.tokens(), k).matches("(19|20)\\d\\d-\\d\\d-\\d\\d")) {
          problems.warning(
              span(line.tokens(), k),
              Problems.quote(text(line.tokens(), k)) + " is a subtraction here, not a date.",
              "For dates, give the model a line such as start 2020-01-01.");
        }
      }
    }
  }

  private static boolean isDate(List<Token> tokens, int from) {
    return from + TOKENS <= tokens.size()
        && tokens.get(from).kind() == Kind.NUMBER
        && tokens.get(from + 1).is("-")
        && text(tokens, from).matches("\\d{4}-\\d\\d?-\\d\\d?")
        && span(tokens, from).length() == text(tokens, from).length();
  }

  private static Optional<LocalDate> date(List<Token> tokens, int from, Problems problems) {
    try {
      return Optional.of(Calendar.parse(text(tokens, from)));
    } catch (InputException noSuchDay) {
      problems.error(
          span(tokens, from),
          "There is no date " + text(tokens, from) + ".",
          noSuchDay.getMessage());
      return Optional.empty();
    }
  }

  private static String text(List<Token> tokens, int from) {
    return tokens.subList(from, from + TOKENS).stream()
        .map(Token::text)
        .collect(Collectors.joining());
  }

  private static Span span(List<Token> tokens, int from) {
    return tokens.get(from).span().through(tokens.get(from + TOKENS - 1).span());
  }
}
