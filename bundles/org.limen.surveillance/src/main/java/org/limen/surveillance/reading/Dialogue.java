package org.limen.surveillance.reading;

import java.util.List;
import java.util.Optional;
import org.limen.model.InputException;

/** The reader's two-way contact with the user: what they chose, and what it tells or asks them. */
record Dialogue(Choices choices, ReadingListener listener) {
  Optional<String> chosen(Choice choice) {
    return choices.get(choice);
  }

  void decide(Choice choice, String value, String reason) {
    decide(choice, value, reason, choice.words());
  }

  void decide(Choice choice, String value, String reason, List<String> options) {
    String why = chosen(choice).isPresent() ? "as chosen" : reason;
    listener.decided(new Decision(choice, value, why, options));
  }

  /** The error that asks the user to make a choice. */
  InputException ask(Choice choice, String question, List<String> options) {
    // Beside a list of the options, the first sentence is enough.
    offer(choice, question.split("(?<=\\.) (?=\\p{Lu})", 2)[0], options);
    return new InputException(question);
  }

  /** Leaves a choice open, with the ways to make it. */
  void offer(Choice choice, String reason, List<String> options) {
    listener.decided(new Decision(choice, "", reason, options));
  }

  void note(String text) {
    listener.noted(text);
  }

  void warn(String text) {
    listener.warned(text);
  }

  /** An option as it is typed in a shell. */
  static String flag(Choice choice, String value) {
    boolean plain = value.matches("[\\p{L}\\p{N}_.=-]+");
    return "--" + choice.key() + " " + (plain ? value : "\"" + value + "\"");
  }
}
