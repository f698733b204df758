package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Cuts a run of letters into the symbols that it multiplies, as βSI into β, S and I. Of all the
 * ways to cut it, the one that leans most on the names that the text defines is taken.
 */
final class Words {
  private static final String LONG_GREEK =
      "(?:var)?(?i:alpha|beta|gamma|delta|epsilon|zeta|theta|iota|kappa|lambda|sigma|omega|upsilon)";
  private static final String GREEK =
      LONG_GREEK + "|(?i:rho|tau|phi|chi|psi|eta|eps)(?<![A-Z]{2})|mu|nu|xi|pi|Pi";
  private static final Pattern SPELLED = Pattern.compile("(?:" + GREEK + ")");
  private static final Pattern TYPED_BASE = Pattern.compile(GREEK + "|‹\\w+›|[\\p{L}\\uFFFD]");
  private static final Pattern TYPESET_BASE =
      Pattern.compile(LONG_GREEK + "|‹\\w+›|[\\p{L}\\uFFFD]");
  private static final Pattern SUBSCRIPT = Pattern.compile("(?:_\\{[^{}]*}|_[\\p{L}\\d]+|\\d+)*");
  private static final Pattern MIXED =
      Pattern.compile(
          "_(?:\\d+\\p{L}|\\p{Ll}+[\\p{Lu}\\p{IsGreek}]|\\p{Lu}+[\\p{Ll}\\p{IsGreek}]).*");
  private static final int LONGEST = 60;

  // The costs of one symbol. Two new ones must cost more than any single reading.
  private static final double KNOWN = 1;
  private static final double NEW = 2;
  private static final double WITH_USUAL_SUBSCRIPT = 2.1;
  private static final double CAPITAL_WITH_SUBSCRIPT = 2.5;
  private static final double GREEK_WITH_SUBSCRIPT = 3.5;

  private final boolean typeset;
  private final Doubts doubts;
  private final Set<String> states;
  private final Set<String> known = new HashSet<>();
  private final Set<String> lostSubscripts = new HashSet<>();
  private final Set<String> marks = new HashSet<>();
  private final Map<String, List<String>> cuts = new HashMap<>();
  private final boolean starred;
  private final boolean runsTogether;

  /**
   * @param defined the symbols that have a value, a formula or a row of a table
   * @param formulas the equations, which show how this text writes products
   */
  Words(
      boolean typeset,
      Collection<String> states,
      Collection<String> defined,
      List<String> formulas,
      Doubts doubts) {
    this.typeset = typeset;
    this.doubts = doubts;
    this.states = states.stream().map(Spelling::key).collect(Collectors.toSet());
    known.addAll(this.states);
    defined.forEach(symbol -> known.add(Spelling.key(symbol)));
    known.add("t");
    states.stream()
        .filter(state -> state.matches(".*\\^\\{?\\p{L}+}?"))
        .forEach(state -> marks.add(state.substring(state.indexOf('^')).replaceAll("[{}]", "")));
    states.stream()
        .filter(state -> state.matches("\\p{L}\\p{L}{1,2}"))
        .forEach(state -> lostSubscripts.add(state.substring(1)));
    List<String> words =
        formulas.stream()
            .flatMap(text -> FormulaTokens.WORD.matcher(text).results())
            .map(word -> word.group())
            .filter(word -> word.length() <= LONGEST)
            .distinct()
            .toList();
    words.stream()
        .filter(word -> word.length() == 1 || SPELLED.matcher(word).matches())
        .forEach(word -> known.add(Spelling.key(word)));
    String all = String.join(" + ", formulas);
    starred = all.contains("*") && !all.matches("(?s).*[\\p{L}\\d)] +[\\p{L}(].*");
    runsTogether =
        words.stream()
            .map(this::cheapest)
            .anyMatch(
                cut ->
                    cut.size() > 1 && !isWordlike(String.join("", cut)) && isState(cut.getLast()));
  }

  boolean isKnown(String symbol) {
    return known.contains(Spelling.key(symbol));
  }

  boolean isState(String symbol) {
    return states.contains(Spelling.key(symbol));
  }

  /** Whether some state has this superscript, as S^h has, so that it is no power. */
  boolean marksStates(String superscript) {
    return marks.contains(superscript.replaceAll("[{}]", ""));
  }

  /** A PDF gives I² as I2. */
  boolean endsInPower(String word) {
    if (typeset
        || starred
        || !word.matches(".*\\p{L}[23]")
        || word.length() > LONGEST
        || isKnown(word)) {
      return false;
    }
    String base = cheapest(word.substring(0, word.length() - 1)).getLast();
    String digit = word.substring(word.length() - 1);
    return isState(base) && !isKnown(base + digit) && isPower(base, digit);
  }

  boolean isPower(String base, String digits) {
    return !typeset
        && digits.matches("[2-9]")
        && doubts.prefers(
            "Is the " + digits + " of " + Doubts.quoted(base + digits) + " a power?",
            base + "^" + digits,
            "as it stands",
            true);
  }

  List<String> symbols(String word) {
    if (word.length() > LONGEST) {
      throw new Unreadable(Doubts.quoted(word) + " is too long to be a name or a product.");
    }
    if (!cuts.containsKey(word)) {
      cuts.put(word, cut(word));
    }
    return cuts.get(word);
  }

  private List<String> cut(String word) {
    List<String> cut = isKnown(word) ? List.of(word) : cheapest(word);
    boolean allKnown = cut.stream().allMatch(this::isKnown);
    if (cut.size() == 1 || typeset && !word.matches(".*[A-Za-z][a-z]{4}.*")) {
      return cut;
    }
    if (starred && word.matches("\\w+") && !(allKnown && isState(cut.getLast()))) {
      return List.of(word);
    }
    if (isWordlike(word) && !SPELLED.matcher(cut.getFirst()).matches()) {
      boolean likely = allKnown || runsTogether && isState(cut.getLast()) && word.length() < 6;
      return (allKnown || isState(cut.getLast())) && isProduct(cut, likely) ? cut : List.of(word);
    }
    if (word.matches("[A-Z]+") && cut.stream().noneMatch(this::isKnown)) {
      return isProduct(cut, false) ? cut : List.of(word);
    }
    List<String> symbols = new ArrayList<>();
    for (int i = 0; i < cut.size(); ) {
      int end = i + 1;
      while (isSmallLetter(cut.get(i))
          && cut.get(end - 1).length() == 1
          && end < cut.size()
          && isSmallLetter(cut.get(end))) {
        end++;
      }
      List<String> run = cut.subList(i, end);
      boolean apart =
          run.size() == 1 || run.stream().allMatch(this::isKnown) || isProduct(run, runsTogether);
      symbols.addAll(apart ? run : List.of(String.join("", run)));
      i = end;
    }
    return symbols;
  }

  private boolean isProduct(List<String> symbols, boolean likely) {
    String word = String.join("", symbols);
    return doubts.prefers(
        "Is " + Doubts.quoted(word) + " one name, or a product?",
        String.join("*", symbols),
        "the name " + word,
        likely);
  }

  private boolean isSmallLetter(String symbol) {
    return symbol.matches("[a-z]([_\\d].*)?") && !isState(symbol);
  }

  private static boolean isWordlike(String word) {
    return word.matches("[A-Za-z][a-z]{3}.*");
  }

  private List<String> cheapest(String word) {
    double[] cost = new double[word.length() + 1];
    int[] next = new int[word.length() + 1];
    for (int from = word.length() - 1; from >= 0; from--) {
      cost[from] = Double.POSITIVE_INFINITY;
      for (int to = word.length(); to > from; to--) {
        double total =
            Double.isFinite(cost[to]) ? cost(word.substring(from, to)) + cost[to] : cost[to];
        if (total < cost[from]) {
          cost[from] = total;
          next[from] = to;
        }
      }
    }
    List<String> cut = new ArrayList<>();
    for (int from = 0; from < word.length() && Double.isFinite(cost[0]); from = next[from]) {
      cut.add(word.substring(from, next[from]));
    }
    return cut.isEmpty() ? List.of(word) : cut;
  }

  private double cost(String symbol) {
    Matcher base = (typeset ? TYPESET_BASE : TYPED_BASE).matcher(symbol);
    if (!base.lookingAt()
        || symbol.endsWith("_")
        || symbol.lastIndexOf('{') > symbol.lastIndexOf('}')
        || symbol.lastIndexOf('‹') > symbol.lastIndexOf('›')) {
      return Double.POSITIVE_INFINITY;
    }
    if (isKnown(symbol)) {
      return KNOWN;
    }
    String rest = symbol.substring(base.end());
    if (SUBSCRIPT.matcher(rest).matches()) {
      return MIXED.matcher(rest).matches() ? GREEK_WITH_SUBSCRIPT : NEW;
    }
    if (typeset || !rest.matches("[A-Za-z]{1,3}") || isState(rest)) {
      return Double.POSITIVE_INFINITY;
    }
    // A PDF gives μ_H as μH.
    if (lostSubscripts.contains(rest)
        || rest.length() == 2 && lostSubscripts.containsAll(List.of(rest.split("")))) {
      return WITH_USUAL_SUBSCRIPT;
    }
    if (base.group().matches("[A-Z]") && rest.matches("[a-z]+") && !isKnown(rest)) {
      return CAPITAL_WITH_SUBSCRIPT;
    }
    boolean greek = base.end() > 1 || base.group().matches("\\p{IsGreek}");
    return greek && rest.matches("[a-z]+|[HVM]") && !isKnown(rest)
        ? GREEK_WITH_SUBSCRIPT
        : Double.POSITIVE_INFINITY;
  }
}
