package org.limen.catalog;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.InputException;
import org.limen.model.data.Origin;
import org.limen.model.text.ModelParser;

/** The checks that a bundle's files must pass, both to be packed and to be installed. */
final class Contents {
  private Contents() {}

  static void check(Path folder, List<Entry> models, List<Entry> examples, FileCheck scenarios) {
    try {
      checkDistinct(models);
      checkDistinct(examples);
      models.forEach(model -> checkModel(model, folder));
      examples.forEach(example -> scenarios.check(example.file(), folder, models));
    } catch (InputException e) {
      // Name files as the bundle does, not by where they happen to be unpacked.
      throw new InputException(e.getMessage().replace(folder + File.separator, ""), e);
    }
  }

  private static void checkModel(Entry entry, Path folder) {
    Origin origin =
        ModelParser.check(entry.text(), entry.file().toString(), entry.file())
            .requireModel()
            .origin()
            .orElseThrow();
    for (Origin.FileName name : origin.mentions()) {
      if (!origin.reading().resolve(name.path()).normalize().startsWith(folder.normalize())) {
        throw new InputException(
            entry.file()
                + " needs \""
                + name.path()
                + "\", which would not travel with it. Put the file in the folder, and give a relative path.");
      }
    }
  }

  private static void checkDistinct(List<Entry> entries) {
    Map<String, Entry> seen = new HashMap<>();
    for (Entry entry : entries) {
      Entry other = seen.put(BundlePaths.key(entry.name()), entry);
      if (other != null) {
        throw new InputException(
            other.file() + " and " + entry.file() + " would have the same name. Rename one.");
      }
    }
  }
}
