package org.limen.workbench.form;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.model.text.Assignment;

/** The ways in which a range input can say which values a name takes. */
enum Spread {
  BETWEEN("Between", "", "from", "to"),
  EITHER_SIDE("Either side", "", "by"),
  VALUES("These values", "", "values"),
  LOG_UNIFORM("Log scale", "loguniform", "from", "to"),
  NORMAL("Normal", "normal", "mean", "sd", "least", "most"),
  TRIANGULAR("Triangular", "triangular", "least", "mode", "most"),
  LOG_NORMAL("Lognormal", "lognormal", "mean of log", "sd of log"),
  GAMMA("Gamma", "gamma", "shape", "scale"),
  BETA("Beta", "beta", "a", "b");

  /** The usual doubt about a value, as a share of it. */
  static final String USUAL_DOUBT = "20%";

  private static final Pattern CALL = Pattern.compile("(\\p{Alpha}+)\\s*\\((.*)\\)");
  private static final Pattern SIDES = Pattern.compile("(?:±|\\+/?-)\\s*(.+)");
  private static final Pattern ENDS = Pattern.compile("\\s*(?::|\\s(?i:to)\\s|\\.\\.|–)\\s*");

  private final String label;
  private final String function;
  private final List<String> parts;

  Spread(String label, String function, String... parts) {
    this.label = label;
    this.function = function;
    this.parts = List.of(parts);
  }

  /** A spread with its numbers as they were written. */
  record Written(Spread spread, List<String> numbers) {
    /** What follows the equals sign. An end of a normal that is left empty is open. */
    String text() {
      return switch (spread) {
        case BETWEEN -> String.join(":", numbers);
        case EITHER_SIDE -> "±" + numbers.getFirst();
        case VALUES -> numbers.getFirst();
        case NORMAL ->
            "normal(%s, %s, %s, %s)"
                .formatted(
                    numbers.get(0),
                    numbers.get(1),
                    or(numbers.get(2), "-inf"),
                    or(numbers.get(3), "inf"));
        default -> spread.function + "(" + String.join(", ", numbers) + ")";
      };
    }

    private static String or(String number, String open) {
      return number.isEmpty() ? open : number;
    }
  }

  String label() {
    return label;
  }

  /** What each of its numbers is. */
  List<String> parts() {
    return parts;
  }

  /** Takes a text apart, if it is more than one number. */
  static Optional<Written> read(String text) {
    Matcher sides = SIDES.matcher(text);
    if (sides.matches()) {
      return Optional.of(EITHER_SIDE.with(List.of(sides.group(1))));
    }
    List<String> ends = List.of(ENDS.split(text, -1));
    if (ends.size() == 2) {
      return Optional.of(BETWEEN.with(ends));
    }
    Matcher call = CALL.matcher(text);
    String name = call.matches() ? call.group(1).toLowerCase(Locale.ROOT) : "none";
    return Stream.of(values())
        .filter(each -> each.function.equals(name) || each == BETWEEN && "uniform".equals(name))
        .findFirst()
        .map(each -> each.with(Assignment.split(call.group(2))));
  }

  /** Numbers to start from, for a name with this value and this range. */
  Written around(double value, Range range) {
    double centre = value > 0 ? value : Math.max(range.at(0.5), Double.MIN_NORMAL);
    double share = Math.clamp(centre, 0.05, 0.95);
    return switch (this) {
      case BETWEEN -> with(range.low(), range.high());
      case EITHER_SIDE -> with(List.of(USUAL_DOUBT));
      case VALUES ->
          with(List.of(String.join(", ", texts(range.low(), range.at(0.5), range.high()))));
      case LOG_UNIFORM ->
          with(range.low() > 0 ? range.low() : centre / 100, Math.max(centre, range.high()));
      case NORMAL ->
          with(centre, centre / 10, Math.min(centre, range.low()), Math.max(centre, range.high()));
      case TRIANGULAR ->
          with(range.low(), Math.clamp(value, range.low(), range.high()), range.high());
      case LOG_NORMAL -> with(Math.log(centre), 0.1);
      case GAMMA -> with(100, centre / 100);
      case BETA -> with(50 * share, 50 * (1 - share));
    };
  }

  Written with(List<String> numbers) {
    return new Written(
        this,
        IntStream.range(0, parts.size())
            .mapToObj(i -> i < numbers.size() ? numbers.get(i) : "")
            .toList());
  }

  private Written with(double... numbers) {
    return with(texts(numbers));
  }

  private static List<String> texts(double... numbers) {
    return Arrays.stream(numbers).mapToObj(number -> Numbers.significant(number, 4)).toList();
  }
}
