package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sets a model's names as a paper would: {@code beta_h} as a Greek letter with a subscript, and
 * {@code Iv} as I with one. Names that would then look alike stay as they were typed.
 */
final class Symbols {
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
              + "|(.{1,2}?)(?:_(.+)|(\\d+))");

  private record Parts(String base, String subscript) {}

  private final Map<String, Parts> parts = new HashMap<>();

  Symbols(List<String> names) {
    names.stream()
        .distinct()
        .collect(Collectors.groupingBy(Symbols::split))
        .forEach(
            (split, alike) ->
                alike.forEach(
                    name -> parts.put(name, alike.size() == 1 ? split : new Parts(name, ""))));
  }

  Html of(String name) {
    Parts split = partsOf(name);
    Html base = tag("mi", split.base());
    String subscript = split.subscript();
    return subscript.isEmpty()
        ? base
        : tag("msub", base, tag(subscript.matches("\\d+") ? "mn" : "mi", subscript));
  }

  /** Whether it is a word, which needs a sign between it and another factor. */
  boolean isWord(String name) {
    String base = partsOf(name).base();
    return base.codePointCount(0, base.length()) > 1;
  }

  private Parts partsOf(String name) {
    return parts.getOrDefault(name, new Parts(name, ""));
  }

  private static Parts split(String name) {
    Matcher match = PARTS.matcher(name);
    if (!match.matches()) {
      return new Parts(name, "");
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
    return new Parts(base, found.size() > 1 ? found.get(1) : "");
  }
}
