package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.text.Assignment;
import org.limen.scenario.Setting;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;

/**
 * A scenario's text, read as far as it can be. Reading needs no model and never throws: what is
 * wrong is listed in {@link #problems}.
 */
public final class ScenarioText {
  private static final int MOST_SHOWN = 20;
  private static final int MOST_PARTS = 24;

  private final Section root;
  private final Scenario scenario;
  private final List<Problem> found = new ArrayList<>();

  private ScenarioText(String text) {
    boolean tooLong = text.length() > Syntax.LONGEST;
    TomlParseResult toml = Syntax.parse(tooLong ? "" : text);
    root = new Section(toml, TomlPosition.positionAt(1, 1), found);
    if (tooLong) {
      root.problem(Keys.FORMAT, "A scenario may have at most " + Syntax.LONGEST + " characters.");
    }
    if (tooLong || isNewer()) {
      scenario = Scenario.of(Optional.empty());
      return;
    }
    scenario = readScenario();
    if (toml.hasErrors()) {
      // What seems to be missing may be on a line that could not be read.
      found.clear();
      found.addAll(Syntax.problems(toml, text));
    }
  }

  /** Reads the text of a scenario file. */
  public static ScenarioText read(String text) {
    return new ScenarioText(text);
  }

  /** What could be read. Variants and analyses keep their positions, even those with problems. */
  public Scenario scenario() {
    return scenario;
  }

  /** The faults of syntax and layout, in order. {@link ScenarioCheck} finds those of meaning. */
  public List<Problem> problems() {
    return found.stream().sorted(Comparator.comparingInt(Problem::line)).toList();
  }

  /** Throws an {@link InputException} that lists the problems, if there are any. */
  public static void requireNone(List<Problem> problems, String file) {
    if (!problems.isEmpty()) {
      int hidden = problems.size() - MOST_SHOWN;
      throw new InputException(
          problems.stream()
                  .limit(MOST_SHOWN)
                  .map(problem -> problem.describe(file))
                  .collect(Collectors.joining("\n"))
              + (hidden > 0 ? "\nand " + hidden + " more." : ""));
    }
  }

  /** The top of the file, with its problems going to a list. */
  Section root(List<Problem> problems) {
    return new Section(root.table(), root.header(), problems);
  }

  private boolean isNewer() {
    long format =
        root.value(Keys.FORMAT, Long.class, "a whole number: format = 1")
            .orElse((long) Scenario.FORMAT);
    if (format > Scenario.FORMAT) {
      root.problem(
          Keys.FORMAT,
          "This scenario has format "
              + format
              + ", and this version of Limen reads up to format "
              + Scenario.FORMAT
              + ". Install a newer Limen.");
    } else if (format < 1) {
      root.problem(Keys.FORMAT, "There is no format " + format + ". Write format = 1.");
    }
    return format > Scenario.FORMAT;
  }

  private Scenario readScenario() {
    root.allowOnly(Keys.OF_SCENARIO);
    if (!root.has(Keys.MODEL) && !root.has(Keys.CASES)) {
      root.problem(
          Keys.MODEL, "The scenario names no model. Add model = \"NAME\" above the first heading.");
    }
    String label = root.text(Keys.LABEL).orElse(Scenario.DEFAULT_LABEL);
    Set<String> names = new HashSet<>(List.of(label));
    return new Scenario(
        root.text(Keys.TITLE).orElse(""),
        root.text(Keys.DESCRIPTION).orElse(""),
        label,
        root.text(Keys.MODEL),
        root.text(Keys.BUNDLE),
        root.text(Keys.CASES),
        root.texts(Keys.INFECTED).stream()
            .flatMap(text -> Assignment.split(text).stream())
            .toList(),
        overrides(root),
        root.children(Keys.VARIANT).stream().map(each -> variant(each, names)).toList(),
        root.children(Keys.ANALYSIS).stream().map(ScenarioText::step).toList(),
        root.children(Keys.FIGURE).stream().map(ScenarioText::figure).toList());
  }

  private static Overrides overrides(Section section) {
    return new Overrides(
        section.child(Keys.VALUES).map(Section::formulas).orElse(Map.of()),
        section.child(Keys.START).map(Section::formulas).orElse(Map.of()),
        new Provenance(
            section.texts(Keys.WARNINGS),
            section.isOn(Keys.ADVICE),
            section.child(Keys.DRAWS).map(Section::columns).orElse(Map.of())));
  }

  private static Variant variant(Section section, Set<String> names) {
    for (String key : section.table().keySet()) {
      if (!Keys.OF_VARIANT.contains(key)) {
        section.problem(
            key,
            "A variant has name, enabled, values and start. To set a parameter, write values = { "
                + key
                + " = ... }.");
      }
    }
    String name = section.text(Keys.NAME).orElse("");
    if (name.isEmpty()) {
      section.problem(Keys.NAME, "The variant has no name. Add name = \"...\".");
    } else if (!names.add(name)) {
      section.problem(Keys.NAME, "The name \"" + name + "\" is taken. Choose another.");
    }
    return new Variant(name, section.isOn(Keys.ENABLED), overrides(section));
  }

  private static SavedFigure figure(Section section) {
    List<String> known = new ArrayList<>(LookSettings.ALL.stream().map(Setting::name).toList());
    Map<String, List<String>> settings = new LinkedHashMap<>();
    section.table().keySet().stream()
        .filter(known::contains)
        .forEach(key -> settings.put(key, section.texts(key)));
    known.addAll(List.of(Keys.NAME, Keys.OF));
    section.allowOnly(known);
    List<String> written = section.texts(Keys.OF);
    List<FigureRef> parts =
        written.stream().flatMap(text -> FigureRef.parse(text).stream()).toList();
    if (parts.isEmpty() || parts.size() < written.size() || parts.size() > MOST_PARTS) {
      section.problem(
          Keys.OF,
          "Say which figure this is, as in of = \"simulate/series\", or list up to "
              + MOST_PARTS
              + ".");
    }
    return new SavedFigure(section.text(Keys.NAME).orElse(""), parts, settings);
  }

  private static Step step(Section section) {
    String analysis = section.text(Keys.RUN).orElse("");
    if (analysis.isEmpty()) {
      section.problem(Keys.RUN, "Say which analysis this is, as in run = \"simulate\".");
    }
    Map<String, List<String>> settings = new LinkedHashMap<>();
    for (String key : section.table().keySet()) {
      if (!Keys.OF_ANALYSIS.contains(key)) {
        settings.put(key, section.texts(key));
      }
    }
    return new Step(
        analysis,
        section.text(Keys.TITLE).orElse(""),
        section.isOn(Keys.ENABLED),
        section.isOn(Keys.VARIANTS),
        settings);
  }
}
