package org.limen.chart.text;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A name as a paper would set it: {@code beta_h} is a Greek letter with a subscript, and {@code Iv}
 * is I with one.
 *
 * @param subscript may be empty
 */
public record Symbol(String base, String subscript) {
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
                  + " varsigma sigma tau upsilon phi chi psi omega")
              .split(" "));

  /** A base, then a subscript: after an underscore, of digits, or of up to two letters. */
  private static final Pattern PARTS =
      Pattern.compile(
          "((?i:"
              + String.join("|", GREEK)
              + "))(?:_(.+)|([\\d\\p{Lu}].{0,2}))?"
              + "|([\\p{Lu}\\p{IsGreek}])(\\p{L}\\d*)"
              + "|(\\p{Ll})(\\p{Lu})"
              + "|(.{1,2}?)(?:_(.+)|(\\d+))"
              + "|([^_]+)_([^_])");

  /** The symbol for a name that stands alone. {@link Notation} keeps several apart. */
  public static Symbol of(String name) {
    Matcher match = PARTS.matcher(name);
    if (!match.matches()) {
      return new Symbol(name, "");
    }
    List<String> found =
        IntStream.rangeClosed(1, match.groupCount())
            .mapToObj(match::group)
            .filter(Objects::nonNull)
            .toList();
    String base = found.getFirst();
    int greek = GREEK.indexOf(base.toLowerCase(Locale.ROOT));
    if (greek >= 0) {
      base = Character.toString((Character.isUpperCase(base.charAt(0)) ? 'Α' : 'α') + greek);
    }
    return new Symbol(base, found.size() > 1 ? found.get(1) : "");
  }

  /** Whether its base is a word, which stays upright and needs a sign before another factor. */
  public boolean isWord() {
    return base.codePointCount(0, base.length()) > 1;
  }
}
