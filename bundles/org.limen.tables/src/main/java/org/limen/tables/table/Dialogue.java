package org.limen.tables.table;

import java.util.List;
import java.util.Optional;
import org.limen.model.InputException;

/**
 * The reader's two-way contact with the user: what they chose, and what it tells or asks them.
 *
 * @param hasOptions whether the user can answer with an option, and not only by changing the file
 */
public record Dialogue(Choices choices, ReadingListener listener, boolean hasOptions) {
  /** The same choices, with nobody listening. */
  public Dialogue silent() {
    return new Dialogue(choices, ReadingListener.NONE, hasOptions);
  }

  /** Advice that names an option, or nothing if the user has none. */
  public String advice(String text) {
    return hasOptions ? text : "";
  }

  public Optional<String> chosen(Choice choice) {
    return choices.get(choice);
  }

  public void decide(Choice choice, String value, String reason) {
    decide(choice, value, reason, choice.words());
  }

  public void decide(Choice choice, String value, String reason, List<String> options) {
    String why = chosen(choice).isPresent() ? "as chosen" : reason;
    listener.decided(new Decision(choice, value, why, options));
  }

  /** The error that asks the user to make a choice. */
  public InputException ask(Choice choice, String question, List<String> options) {
    // Beside a list of the options, the first sentence is enough.
    String doubt = question.split("(?<=\\.) (?=\\p{Lu})", 2)[0];
    offer(choice, doubt, options);
    return new InputException(hasOptions ? question : doubt + " " + remedyInFile(choice));
  }

  private static String remedyInFile(Choice choice) {
    return switch (choice) {
      case DECIMAL ->
          "Write thousands with no mark, and decimals with a point and not three digits.";
      case SHEET -> "Save the one that is meant as a file of its own.";
      default -> "Give the file a column of dates such as 2024-01-31, or of numbers under 't'.";
    };
  }

  /** Leaves a choice open, with the ways to make it. */
  public void offer(Choice choice, String reason, List<String> options) {
    listener.decided(new Decision(choice, "", reason, options));
  }

  public void note(String text) {
    listener.noted(text);
  }

  public void warn(String id, String text) {
    listener.warned(id, text);
  }

  /** An option as it is typed in a shell. */
  public static String flag(Choice choice, String value) {
    boolean plain = value.matches("[\\p{L}\\p{N}_.=-]+");
    return "--" + choice.key() + " " + (plain ? value : "\"" + value + "\"");
  }
}
