package org.limen.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.limen.model.text.Names;
import org.limen.model.text.Symbol;
import org.limen.model.text.Vocabulary;

/** What can be typed at a caret: the model's names, statement words and built-in functions. */
final class Completions {
  private static final Map<String, String> EXAMPLES =
      Map.ofEntries(
          Map.entry("title", "\"SIR with vaccination\""),
          Map.entry("time", "days"),
          Map.entry("param", "beta = 0.5 in [0, 2] \"Contacts a day\""),
          Map.entry("every", "T: S = (1 - p)*S"),
          Map.entry("at", "10, 24.5: M = M + dose"),
          Map.entry("when", "I > 100: V = V/2"),
          Map.entry("history", "I = 0"),
          Map.entry("infected", "E, I"),
          Map.entry("invading", "F, M"),
          Map.entry("hosts", "Eh, Ih"),
          Map.entry("new", "E = beta*S*I"),
          Map.entry("period", "365"),
          Map.entry("start", "2020-01-01"),
          Map.entry("input", "temp from \"weather.csv\" column \"tmean\""),
          Map.entry("table", "mu = 15: 0.035, 20: 0.046"),
          Map.entry("index", "i, j = north, south"),
          Map.entry("continuous", "C, temp"),
          Map.entry("population", "N: s, i, r"),
          Map.entry("control", "phi, T"));

  /**
   * Text to put in place of what lies between {@code start} and the caret.
   *
   * @param caret where the caret goes, within that text
   */
  record Completion(int start, String text, int caret, String label) {}

  private final int start;
  private final String prefix;
  private final List<Completion> found = new ArrayList<>();

  private Completions(int start, String prefix) {
    this.start = start;
    this.prefix = prefix;
  }

  static List<Completion> at(String text, int offset, List<Symbol> symbols) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int start = offset;
    while (start > lineStart && Names.isName("a" + text.substring(start - 1, offset))) {
      start--;
    }
    String before = text.substring(lineStart, start);
    if (before.replaceAll("\"[^\"]*\"", "").matches("(?s).*[#\"].*")) {
      return List.of();
    }
    Completions completions =
        new Completions(start, Names.canonical(text.substring(start, offset)));
    completions.collect(before.strip(), symbols);
    completions.found.sort(
        Comparator.comparing(each -> !each.text().startsWith(completions.prefix)));
    return completions.found;
  }

  private void collect(String before, List<Symbol> symbols) {
    if (before.equals("time")) {
      List.of("days", "weeks", "months", "years").forEach(unit -> word(unit, ""));
    } else if (before.matches("(infected|invading|hosts|continuous)(\\s[^=]*)?|new|history")) {
      symbols.stream().filter(symbol -> symbol.kind() == Symbol.Kind.STATE).forEach(this::symbol);
    } else if (before.matches("control(\\s[^=]*)?")) {
      symbols.stream()
          .filter(symbol -> symbol.kind() == Symbol.Kind.PARAMETER)
          .forEach(this::symbol);
    } else if (before.isEmpty()) {
      for (String word : Vocabulary.statementWords()) {
        offer(word + " ", 0, word + " " + EXAMPLES.getOrDefault(word, "\"…\""));
      }
      symbols.forEach(this::symbol);
    } else {
      symbols.forEach(this::symbol);
      List<String> taken = symbols.stream().map(Symbol::name).toList();
      Vocabulary.functions().stream()
          .filter(name -> !taken.contains(name))
          .forEach(name -> offer(name + "()", 1, name + "(…)"));
      Vocabulary.constants().stream()
          .filter(name -> !taken.contains(name))
          .forEach(name -> word(name, ""));
    }
  }

  private void symbol(Symbol symbol) {
    String about =
        symbol.description().isEmpty() ? Descriptions.kind(symbol) : symbol.description();
    if (symbol.kind() == Symbol.Kind.FUNCTION) {
      offer(symbol.name() + "()", 1, Descriptions.head(symbol) + "  –  " + about);
    } else {
      word(symbol.name(), "  –  " + about);
    }
  }

  private void word(String name, String note) {
    offer(name, 0, name + note);
  }

  private void offer(String text, int stepsBack, String label) {
    if (text.regionMatches(true, 0, prefix, 0, prefix.length())) {
      found.add(new Completion(start, text, text.length() - stepsBack, label));
    }
  }
}
