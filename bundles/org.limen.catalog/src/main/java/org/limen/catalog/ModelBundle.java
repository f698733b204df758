package org.limen.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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

  /** Its models and examples, each as its kind and its name in lower case. */
  List<String> names() {
    return Stream.concat(
            models.stream().map(entry -> "the model " + BundlePaths.key(entry.name())),
            examples.stream().map(entry -> "the example " + BundlePaths.key(entry.name())))
        .toList();
  }
}
