package org.limen.workbench.widgets;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of file that the workbench opens or saves, for the filter of a file dialog.
 *
 * @param endings without their dots, the usual one first; none for any file
 */
public record FileType(String label, List<String> endings) {
  public static final FileType MODEL_OR_SCENARIO =
      new FileType("Models and scenarios", "scenario", "model", "xml", "sbml", "ode", "tex");
  public static final FileType ANY_MODEL = new FileType("Models", "model", "xml", "sbml", "ode");
  public static final FileType MODEL = new FileType("Models", "model");
  public static final FileType SCENARIO = new FileType("Scenarios", "scenario");
  public static final FileType CASES =
      new FileType("Case counts", "csv", "tsv", "txt", "xlsx", "xls", "ods", "zip", "gz");
  public static final FileType SBML = new FileType("SBML models", "xml", "sbml");
  public static final FileType XPPAUT = new FileType("XPPAUT models", "ode");
  public static final FileType PRINTED = new FileType("Printed equations", "tex", "txt");
  public static final FileType BUNDLE = new FileType("Model bundles", "jar");
  public static final FileType HTML = new FileType("Web pages", "html");
  public static final FileType CSV = new FileType("CSV tables", "csv");
  public static final FileType CALENDAR = new FileType("iCalendar files", "ics");
  public static final FileType ANY = new FileType("All files");

  public FileType(String label, String... endings) {
    this(label, List.of(endings));
  }

  public boolean matches(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return endings.isEmpty()
        || endings.stream()
            .anyMatch(ending -> name.endsWith("." + ending.toLowerCase(Locale.ROOT)));
  }

  /** The file, with this type's usual ending if it has none of its endings. */
  Path completed(Path file) {
    return matches(file)
        ? file
        : file.resolveSibling(file.getFileName() + "." + endings.getFirst());
  }

  /** The filter, in capitals too, since some platforms tell them apart. */
  String pattern() {
    return endings.isEmpty()
        ? "*"
        : endings.stream()
            .flatMap(ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT)))
            .distinct()
            .map(ending -> "*." + ending)
            .collect(Collectors.joining(";"));
  }
}
