package org.limen.exchange.printed;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The questions and notes that one reading gathers. */
final class Doubts {
  private static final int LONGEST_QUOTE = 60;

  private final Map<String, Integer> choices;
  private final Map<String, Question> questions = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Doubts(Map<String, Integer> choices) {
    this.choices = choices;
  }

  /** The option that the user has chosen, or else the first. */
  int ask(String text, List<String> options) {
    String id = text + " " + String.join(" | ", options);
    int chosen = Math.clamp(choices.getOrDefault(id, 0), 0, options.size() - 1);
    questions.putIfAbsent(id, new Question(id, text, options, chosen));
    return chosen;
  }

  /** Whether to take the reading {@code yes}, which is the first on offer if it is likely. */
  boolean prefers(String text, String yes, String no, boolean likely) {
    return (ask(text, likely ? List.of(yes, no) : List.of(no, yes)) == 0) == likely;
  }

  void note(String text) {
    notes.add(text);
  }

  List<Question> questions() {
    return List.copyOf(questions.values());
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  static String quoted(String text) {
    String plain =
        text.replaceAll("[\\s\\p{Cc}]+", " ")
            .replaceAll("[‹›]", "")
            .replaceAll("_\\{(\\w+)}", "_$1")
            .strip();
    return '"'
        + (plain.length() > LONGEST_QUOTE ? plain.substring(0, LONGEST_QUOTE) + "…" : plain)
        + '"';
  }
}
