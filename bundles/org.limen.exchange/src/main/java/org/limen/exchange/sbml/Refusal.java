package org.limen.exchange.sbml;

import org.limen.model.InputException;

/** Why an SBML file cannot be read. The translator puts the file's name before the message. */
final class Refusal extends InputException {

  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message);
  }

  Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  static Refusal unsupported(String what) {
    return new Refusal("Limen does not support " + what + ".");
  }

  static Refusal at(Xml element, String message) {
    return new Refusal("line " + element.line() + ": " + message);
  }
}
