package org.limen.workbench.widgets;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The kinds of file that the workbench opens and saves, for the filter of a file dialog. */
public enum FileType {
  MODEL_OR_SCENARIO("Models and scenarios", "scenario", "model", "xml", "sbml"),
  MODEL_OR_SBML("Models", "model", "xml", "sbml"),
  MODEL("Models", "model"),
  SCENARIO("Scenarios", "scenario"),
  CASES("Case counts", "csv", "tsv", "txt", "xlsx"),
  SBML("SBML models", "xml", "sbml"),
  BUNDLE("Model bundles", "jar"),
  HTML("Web pages", "html"),
  CSV("CSV tables", "csv"),
  ANY("All files");

  private final String label;
  private final List<String> endings;

  FileType(String label, String... endings) {
    this.label = label;
    this.endings = List.of(endings);
  }

  public boolean matches(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return endings.isEmpty() || endings.stream().anyMatch(ending -> name.endsWith("." + ending));
  }

  /** The file, with this type's usual ending if it has none of its endings. */
  Path completed(Path file) {
    return matches(file)
        ? file
        : file.resolveSibling(file.getFileName() + "." + endings.getFirst());
  }

  String label() {
    return label;
  }

  String pattern() {
    return endings.isEmpty()
        ? "*"
        : endings.stream().map(ending -> "*." + ending).collect(Collectors.joining(";"));
  }
}
