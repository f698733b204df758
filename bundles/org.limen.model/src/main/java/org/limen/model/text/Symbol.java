package org.limen.model.text;

import java.util.List;

/**
 * A name that a model's text defines.
 *
 * @param definition the name, where it is defined
 * @param formula its default, rate or body, as written
 * @param arguments those of a function, or else its indices
 * @param description empty if none is given
 * @param uses everywhere else that the name stands, in order
 */
public record Symbol(
    String name,
    Kind kind,
    Span definition,
    String formula,
    List<String> arguments,
    String description,
    List<Span> uses) {

  public Symbol {
    arguments = List.copyOf(arguments);
    uses = List.copyOf(uses);
  }

  /** What a name stands for. */
  public enum Kind {
    PARAMETER,
    STATE,
    FORMULA,
    FUNCTION,
    INDEX
  }
}
