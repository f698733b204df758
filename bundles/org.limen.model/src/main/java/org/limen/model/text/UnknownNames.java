package org.limen.model.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.Suggestions;
import org.limen.model.text.Diagnostic.Fix;

/** Reports names that nothing defines, with what was probably meant. */
final class UnknownNames {

  private static final int LONGEST_PRODUCT = 40;
  private static final int MOST_LINES = 6;
  private static final Map<String, String> FROM_OTHER_LANGUAGES =
      Map.of(
          "ifelse",
          "if",
          "ceiling",
          "ceil",
          "pmin",
          "min",
          "pmax",
          "max",
          "time",
          "t",
          "Inf",
          "inf",
          "infinity",
          "inf",
          "arctan",
          "atan",
          "fabs",
          "abs");

  private final Set<String> own;
  private final Set<String> candidates;
  private final Problems problems;
  private final Optional<Span> declarations;

  /**
   * @param declarations where a new parameter would go, if the text is a model
   */
  UnknownNames(Collection<String> own, Problems problems, Optional<Span> declarations) {
    this.own = new HashSet<>(own);
    this.problems = problems;
    this.declarations = declarations;
    candidates = new LinkedHashSet<>(own);
    candidates.addAll(Vocabulary.functions());
    candidates.add("pi");
  }

  /** Each name is one error, however often it is used. */
  void report(List<Token> uses) {
    Map<String, List<Token>> byName =
        uses.stream()
            .distinct()
            .filter(use -> !problems.missingStars().takeAsProse(use))
            .sorted(Comparator.comparingInt(each -> each.span().start()))
            .collect(Collectors.groupingBy(Token::text, LinkedHashMap::new, Collectors.toList()));
    for (List<Token> same : byName.values()) {
      if (!problems.isFull()) {
        report(same.getFirst(), elsewhere(same));
      }
    }
  }

  private String elsewhere(List<Token> uses) {
    List<String> lines =
        uses.stream()
            .map(use -> String.valueOf(problems.text().line(use.span().start())))
            .distinct()
            .skip(1)
            .toList();
    if (lines.isEmpty()) {
      return "";
    }
    String listed =
        lines.size() > MOST_LINES
            ? lines.size() + " more lines"
            : (lines.size() == 1 ? "line " : "lines ") + String.join(", ", lines);
    return " (it is also used on " + listed + ")";
  }

  private void report(Token use, String elsewhere) {
    String name = use.text();
    Optional<String> meant =
        Optional.ofNullable(FROM_OTHER_LANGUAGES.get(name))
            .or(() -> Suggestions.closest(name, candidates));
    Optional<String> product = asProduct(name);
    List<String> corrections = new ArrayList<>();
    meant.ifPresent(corrections::add);
    // A name that is much longer than its nearest neighbour is more likely a product than a slip.
    boolean nearMiss =
        meant.filter(near -> near.length() > 2 && name.length() - near.length() < 2).isPresent();
    product.ifPresent(text -> corrections.add(nearMiss ? 1 : 0, text));
    List<Fix> fixes = new ArrayList<>();
    corrections.forEach(text -> fixes.add(new Fix("Change to " + text, use.span(), text)));
    declarations.ifPresent(
        place ->
            fixes.add(
                new Fix("Declare " + name + " as a parameter", place, "param " + name + " = ?\n")));
    String remedy =
        hint(name)
            .orElse(
                corrections.isEmpty()
                    ? advice(name)
                    : "Did you mean "
                        + String.join(" or ", corrections.stream().map(Problems::quote).toList())
                        + "?");
    problems.error(
        use.span(),
        use.describe() + " is not defined" + elsewhere + ".",
        remedy,
        fixes.toArray(Fix[]::new));
  }

  private Optional<String> hint(String name) {
    if ("pow".equals(name)) {
      return Optional.of("Write a power as a^b.");
    }
    if ("dt".equals(name)) {
      return Optional.of("Inside a formula, write the rate of change of x as x'.");
    }
    if (own.contains("d" + name)) {
      return Optional.of(
          "If d" + name + " = ... is its equation, write " + name + "' = ... instead.");
    }
    return Optional.empty();
  }

  private String advice(String name) {
    return declarations.isPresent()
        ? "Declare it with param " + name + " = ..., or give it a formula or an equation."
        : Suggestions.advice(name, own.stream().sorted().toList());
  }

  /** Print leaves products unmarked, so a pasted {@code βSI} may be three names. */
  private Optional<String> asProduct(String name) {
    if (name.length() > LONGEST_PRODUCT) {
      return Optional.empty();
    }
    String[] productFrom = new String[name.length() + 1];
    productFrom[name.length()] = "";
    for (int start = name.length() - 1; start >= 0; start--) {
      for (int end = name.length(); end > start && productFrom[start] == null; end--) {
        String factor = name.substring(start, end);
        if (productFrom[end] != null && (own.contains(factor) || "t".equals(factor))) {
          productFrom[start] = end == name.length() ? factor : factor + "*" + productFrom[end];
        }
      }
    }
    return Optional.ofNullable(productFrom[0]);
  }
}
