package org.limen.catalog;

import java.util.List;
import org.limen.model.InputException;

/** An install needs a consent that the user has not given. Ask, then install it again. */
public final class ConsentException extends InputException {
  private static final long serialVersionUID = 1L;

  private final Installer.Consent needed;

  private ConsentException(Installer.Consent needed, String message) {
    super(message);
    this.needed = needed;
  }

  static ConsentException toCode(String bundleId) {
    return new ConsentException(
        Installer.Consent.CODE,
        "The bundle "
            + bundleId
            + " holds code, which could do anything that you can on this computer. Install it only if you trust its source.");
  }

  static ConsentException toReplace(ModelBundle old, ModelBundle offered, List<String> dropped) {
    return new ConsentException(
        Installer.Consent.REPLACE,
        offered.title()
            + " "
            + offered.version()
            + " would replace "
            + old.title()
            + " "
            + old.version()
            + ", which you have installed and which holds something else."
            + (dropped.isEmpty() ? "" : " It lacks " + String.join(", ", dropped) + ".")
            + " A copy of the one that you have will be kept.");
  }

  public Installer.Consent needed() {
    return needed;
  }
}
