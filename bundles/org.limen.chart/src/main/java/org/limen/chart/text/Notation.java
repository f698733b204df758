package org.limen.chart.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.limen.chart.text.TextRun.Level;
import org.limen.model.Model;

/**
 * Finds a model's names in any text, and sets them as symbols. Names that would then look alike
 * stay as they were typed, and so does whatever is quoted, an option or a file's name. Immutable.
 */
public final class Notation {
  /** Leaves every text as it is. */
  public static final Notation NONE = new Notation(List.of(), Map.of(), false);

  /** Knows no model: only R0, Rt, and scripts in braces such as {@code day^{-1}}. */
  public static final Notation GENERAL = of(List.of());

  private static final int LONGEST_DESCRIPTION = 60;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*+\"|“[^”]*+”|--[a-z][\\w-]*+|^\\([a-z]\\)"
              + "|(?<script>[_^])\\{(?<scripted>[^{}]{1,40})\\}"
              + "|(?<![\\p{L}\\p{N}_\\\\]|\\p{L}['’.])"
              + "(?<name>\\p{L}(?:[\\p{L}\\p{N}]|_(?!\\{))*+)(?!\\.\\p{L})"
              + "(?:\\[(?<index>[^\\[\\]]{1,60})\\]|(?<call>\\(\\)))?");

  /** Names that are also words, and count as names only where a word could not stand. */
  private static final Pattern WORD =
      Pattern.compile("(?i)a|a[mnst]|b[ey]|[dgnst]o|[hmw]e|i[fnst]|o[fnr]|u[ps]");

  private static final Pattern AFTER_A_NAME =
      Pattern.compile("$|[,.:;)*/^]| ?[=<>≤≥+(]| (to|is|from|and|or|by|between|at)\\b");
  private static final Pattern AFTER_A_LONGER_NAME =
      Pattern.compile("$|[,:)*/^]| ?[=<>≤≥+]| is \\d");
  private static final Pattern ADJECTIVE = Pattern.compile("-\\p{Ll}{4}| distribut");
  private static final Pattern IN_A_FORMULA = Pattern.compile("[(*/^+'=]| [(=<>\\d]| ?: ");

  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Map<String, String> descriptions;
  private final boolean active;

  private Notation(List<String> names, Map<String, String> descriptions, boolean active) {
    this.descriptions = descriptions;
    this.active = active;
    names.stream()
        .map(Notation::withoutIndex)
        .distinct()
        .collect(Collectors.groupingBy(Symbol::of))
        .forEach(
            (symbol, alike) ->
                alike.forEach(
                    name -> symbols.put(name, alike.size() == 1 ? symbol : new Symbol(name, ""))));
  }

  /** The notation of these names. */
  public static Notation of(List<String> names) {
    return new Notation(names, Map.of(), true);
  }

  /** The notation of a model's states, parameters and formulas. It is kept with the model. */
  public static Notation of(Model model) {
    return model.companion(Notation.class, Notation::read);
  }

  /** The notation of a model, if there is one. */
  public static Notation of(Optional<Model> model) {
    return model.map(Notation::of).orElse(GENERAL);
  }

  private static Notation read(Model model) {
    Map<String, String> described = new HashMap<>();
    model.states().forEach(each -> described.put(withoutIndex(each.name()), each.description()));
    model
        .parameters()
        .forEach(each -> described.put(withoutIndex(each.name()), each.description()));
    List<String> names = new ArrayList<>(described.keySet());
    model.formulas().forEach(formula -> names.add(formula.name()));
    String allWords = model.title() + ". " + String.join(". ", described.values());
    described.replaceAll((name, description) -> inASentence(description, allWords));
    return new Notation(names, described, true);
  }

  /** A description's first clause, in lower case unless it starts with a proper name. */
  private static String inASentence(String description, String allWords) {
    String clause = description.split("[,;:(]|\\. ", 2)[0].strip().replaceFirst("\\.$", "");
    String first = clause.split("[ -]", 2)[0];
    if (clause.length() > LONGEST_DESCRIPTION) {
      return "";
    }
    boolean common =
        first.matches("\\p{Lu}\\p{Ll}+")
            && !Pattern.compile("[\\p{Ll},] " + first + "\\b").matcher(allWords).find();
    return common ? first.toLowerCase(Locale.ROOT) + clause.substring(first.length()) : clause;
  }

  /** {@code I} for {@code I[north]}. */
  public static String withoutIndex(String name) {
    int open = name.indexOf('[');
    return open < 0 ? name : name.substring(0, open);
  }

  /** The symbol of a name, with its index among the subscripts. Any other text is left as it is. */
  public Symbol symbol(String name) {
    String stem = withoutIndex(name);
    Symbol symbol = symbols.get(stem);
    if (symbol == null || stem.equals(name)) {
      return symbol == null ? new Symbol(name, "") : symbol;
    }
    String index = name.substring(stem.length() + 1, name.length() - 1);
    return new Symbol(
        symbol.base(), symbol.subscript().isEmpty() ? index : symbol.subscript() + "," + index);
  }

  /** The text in runs, with its names set as symbols. */
  public List<TextRun> runs(String text) {
    List<TextRun> runs = new ArrayList<>();
    int done = 0;
    Matcher token = TOKEN.matcher(text);
    while (active && token.find()) {
      List<TextRun> set = set(token, text);
      if (!set.isEmpty()) {
        runs.add(TextRun.plain(text.substring(done, token.start())));
        runs.addAll(set);
        done = token.end();
      }
    }
    runs.add(TextRun.plain(text.substring(done)));
    runs.removeIf(run -> run.text().isEmpty());
    return runs;
  }

  /** The text with its symbols, for a place that has one style only, such as a table's cell. */
  public String unstyled(String text) {
    return runs(text).stream().map(TextRun::unstyled).collect(Collectors.joining());
  }

  /** A key of a result or a column's name in words: {@code growth_rate} is "growth rate". */
  public String inWords(String key) {
    return TOKEN
        .matcher(key)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group("name") == null || symbols.containsKey(found.group("name"))
                        ? found.group()
                        : found.group().replace('_', ' ')));
  }

  /**
   * The text with the description of each symbol after its first mention.
   *
   * @param told the names that earlier texts have described, to which this adds
   */
  public String described(String text, Set<String> told) {
    return TOKEN
        .matcher(text)
        .replaceAll(
            found -> {
              String name = found.group("name");
              String words = name == null ? "" : descriptions.getOrDefault(name, "");
              boolean fresh =
                  !words.isEmpty()
                      && isName(found, text)
                      && !follows(IN_A_FORMULA, found, text)
                      && (found.start() == 0 || text.charAt(found.start() - 1) == ' ')
                      && told.add(name)
                      && !text.toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
              return Matcher.quoteReplacement(found.group() + (fresh ? " (" + words + ")" : ""));
            });
  }

  /** The runs of one token, or none if it is to stay as it is. */
  private List<TextRun> set(MatchResult token, String text) {
    if (token.group("script") != null) {
      Level level = "_".equals(token.group("script")) ? Level.SUBSCRIPT : Level.SUPERSCRIPT;
      return List.of(new TextRun(token.group("scripted").replace('-', '−'), level, false));
    }
    String name = token.group("name");
    if (name == null) {
      return List.of();
    }
    if (symbols.containsKey(name) && token.group("call") == null) {
      return isName(token, text) ? runsOf(symbol(token.group())) : List.of();
    }
    if (name.matches("[Rr][0t]|r0_\\w+") && token.group("index") == null) {
      List<TextRun> runs = new ArrayList<>(runsOf(new Symbol("R", name.substring(1, 2))));
      runs.add(TextRun.plain(name.substring(2).replace('_', ' ')));
      return runs;
    }
    return "t".equals(token.group()) ? runsOf(new Symbol(name, "")) : List.of();
  }

  private static boolean isName(MatchResult token, String text) {
    String name = token.group();
    if (WORD.matcher(name).matches()) {
      return follows(name.length() == 1 ? AFTER_A_NAME : AFTER_A_LONGER_NAME, token, text);
    }
    return !follows(ADJECTIVE, token, text);
  }

  private static boolean follows(Pattern next, MatchResult token, String text) {
    return next.matcher(text).region(token.end(), text.length()).lookingAt();
  }

  private static List<TextRun> runsOf(Symbol symbol) {
    return List.of(
        new TextRun(symbol.base(), Level.BASE, !symbol.isWord()),
        new TextRun(symbol.subscript(), Level.SUBSCRIPT, false));
  }
}
