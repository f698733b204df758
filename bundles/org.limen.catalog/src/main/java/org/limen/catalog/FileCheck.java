package org.limen.catalog;

import java.nio.file.Path;
import java.util.List;

/** Judges a scenario before it is packed or installed. The catalog itself cannot read scenarios. */
@FunctionalInterface
public interface FileCheck {
  /**
   * Throws an {@link org.limen.model.InputException} if the scenario is broken.
   *
   * @param bundle the folder that holds all that will travel with the scenario
   * @param models the models in that folder
   */
  void check(Path scenario, Path bundle, List<Entry> models);
}
