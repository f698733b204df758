package org.limen.workbench.session;

import java.util.Optional;
import org.limen.model.Model;

/** How a session's model stands. */
public sealed interface ModelState {
  /** The model, if it can be run. */
  default Optional<Model> usable() {
    return this instanceof Ready(Model model) ? Optional.of(model) : Optional.empty();
  }

  /** The scenario is of case counts alone. */
  record None() implements ModelState {}

  /** It is being read. */
  record Loading() implements ModelState {}

  /** It is not installed, or its file cannot be read. */
  record Missing(String reason) implements ModelState {}

  /** Its text has errors, of which this is the first. */
  record Faulty(int line, int column, String message, int count) implements ModelState {}

  /** It has been checked. */
  record Ready(Model model) implements ModelState {}
}
