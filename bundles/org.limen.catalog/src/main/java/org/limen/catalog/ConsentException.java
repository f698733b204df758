package org.limen.catalog;

import org.limen.model.InputException;

/** A bundle holds code, and the user has not agreed to that. Ask, then install it again. */
public final class ConsentException extends InputException {
  private static final long serialVersionUID = 1L;

  ConsentException(String bundleId) {
    super(
        "The bundle "
            + bundleId
            + " holds code, which could do anything that you can on this computer. Install it only if you trust its source.");
  }
}
