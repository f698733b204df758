package org.limen.catalog;

import java.nio.file.Path;
import java.util.List;

/**
 * A bundle of models and examples, each sorted by name.
 *
 * @param folder where it is unpacked
 * @param builtIn whether it is part of the product, and so cannot be removed
 * @param holdsCode whether it holds programs as well as data
 */
public record ModelBundle(
    String id,
    String title,
    String version,
    Path folder,
    boolean builtIn,
    boolean holdsCode,
    List<Entry> models,
    List<Entry> examples) {
  public ModelBundle {
    models = List.copyOf(models);
    examples = List.copyOf(examples);
  }
}
