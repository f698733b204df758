package org.limen.exchange.printed;

import java.util.List;

/**
 * Something that the text leaves open.
 *
 * @param id the same for as long as the text says the same thing
 * @param chosen the position of the option that the model now follows
 */
public record Question(String id, String text, List<String> options, int chosen) {
  public Question {
    options = List.copyOf(options);
  }

  /** The question and what was taken as its answer, for a user who cannot be asked. */
  String sentence() {
    return text + " Taken as: " + options.get(chosen) + ".";
  }
}
