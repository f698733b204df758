package org.limen.model.text;

import java.util.List;
import org.limen.model.InputException;

/** A model or a formula has errors. The message shows them all. */
public final class ModelTextException extends InputException {

  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> errors;

  ModelTextException(String message, List<Diagnostic> errors) {
    super(message);
    this.errors = List.copyOf(errors);
  }

  public List<Diagnostic> errors() {
    return errors;
  }
}
