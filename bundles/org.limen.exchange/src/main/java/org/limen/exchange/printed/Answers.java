package org.limen.exchange.printed;

import java.util.Map;
import java.util.Optional;

/**
 * What the user adds to a text.
 *
 * @param choices the position of an option, by the id of its question
 * @param values formulas by {@link Reading.Blank#name}
 * @param infected the names for that line, in place of the suggested ones
 * @param controls likewise
 */
public record Answers(
    Map<String, Integer> choices,
    Map<String, String> values,
    Optional<String> infected,
    Optional<String> controls) {
  public static final Answers NONE =
      new Answers(Map.of(), Map.of(), Optional.empty(), Optional.empty());

  public Answers {
    choices = Map.copyOf(choices);
    values = Map.copyOf(values);
  }
}
