package org.limen.exchange.printed;

import org.limen.model.InputException;

/** Why a formula cannot be read. */
final class Unreadable extends InputException {
  private static final long serialVersionUID = 1L;

  Unreadable(String message) {
    super(message);
  }

  Unreadable(int line, String message) {
    super("line " + line + ": " + message);
  }
}
