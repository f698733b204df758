package org.limen.catalog;

import java.nio.file.Path;

/** Judges a scenario before it is packed or installed. The catalog itself cannot read scenarios. */
@FunctionalInterface
public interface FileCheck {
  /**
   * Throws an {@link org.limen.model.InputException} if the scenario is broken.
   *
   * @param bundle the folder that holds all that will travel with the scenario
   */
  void check(Path scenario, Path bundle);
}
