package org.limen.scenario;

import java.util.List;

/**
 * What an analysis took a setting to be where the user gave none, for the user to check.
 *
 * @param setting the setting's name, through which it can be corrected
 * @param value what was understood, as the setting would be written; empty for an open question
 * @param reason why, in a sentence
 * @param alternatives the other values that the setting could take
 */
public record Guess(String setting, String value, String reason, List<String> alternatives) {

  /** Copies the alternatives. */
  public Guess {
    alternatives = List.copyOf(alternatives);
  }
}
