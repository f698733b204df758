package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.limen.model.Numbers;
import org.limen.scenario.Setting;
import org.tomlj.MutableTomlArray;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlValue;

/**
 * Changes a scenario's text in place, so that comments, order and line ends survive. Chain the
 * edits and take {@link #text}. A blank text removes its key. Variants and analyses are counted
 * from 0, as in {@link Scenario}.
 */
public final class ScenarioEditor {
  private static final Pattern LITERAL =
      Pattern.compile("true|false|-?(0|[1-9]\\d{0,14})(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?");

  private final TomlParseResult toml;

  private ScenarioEditor(TomlParseResult toml) {
    this.toml = toml;
  }

  /** Edits this text, or throws an {@code InputException} if it is not well-formed TOML. */
  public static ScenarioEditor of(String text) {
    TomlParseResult toml = Syntax.parse(text);
    ScenarioText.requireNone(Syntax.problems(toml, text), "scenario");
    return new ScenarioEditor(toml);
  }

  /** Starts a new scenario. */
  public static ScenarioEditor create() {
    return of(Keys.FORMAT + " = 1\n");
  }

  /** The text with the edits made. */
  public String text() {
    return toml.toToml();
  }

  public ScenarioEditor title(String text) {
    return putText(toml, Keys.TITLE, text);
  }

  public ScenarioEditor description(String text) {
    return putText(toml, Keys.DESCRIPTION, text);
  }

  public ScenarioEditor label(String text) {
    return putText(toml, Keys.LABEL, text);
  }

  public ScenarioEditor model(String nameOrPath) {
    return putText(toml, Keys.MODEL, nameOrPath);
  }

  public ScenarioEditor bundle(String name) {
    return putText(toml, Keys.BUNDLE, name);
  }

  public ScenarioEditor cases(String path) {
    return putText(toml, Keys.CASES, path);
  }

  /** Names the infected compartments, in place of the model's own. */
  public ScenarioEditor infected(List<String> states) {
    if (states.isEmpty()) {
      toml.remove(Keys.INFECTED);
    } else {
      toml.set(Keys.INFECTED, MutableTomlArray.copyOf(states));
    }
    return this;
  }

  /** Sets a parameter to a number or a formula. */
  public ScenarioEditor value(String parameter, String text) {
    return override(toml, Keys.VALUES, parameter, text);
  }

  /** Sets a start value to a number or a formula. */
  public ScenarioEditor start(String state, String text) {
    return override(toml, Keys.START, state, text);
  }

  /** Sets several parameters and start values. */
  public ScenarioEditor set(Overrides overrides) {
    overrides.values().forEach(this::value);
    overrides.start().forEach(this::start);
    return provenance(toml, overrides);
  }

  /** Appends a variant. */
  public ScenarioEditor addVariant(String name, Overrides overrides) {
    int index = append(Keys.VARIANT, Keys.NAME, name);
    overrides.values().forEach((key, text) -> variantValue(index, key, text));
    overrides.start().forEach((key, text) -> variantStart(index, key, text));
    return provenance(item(Keys.VARIANT, index), overrides);
  }

  public ScenarioEditor removeVariant(int index) {
    return remove(Keys.VARIANT, index);
  }

  public ScenarioEditor renameVariant(int index, String name) {
    return putText(item(Keys.VARIANT, index), Keys.NAME, name);
  }

  public ScenarioEditor enableVariant(int index, boolean on) {
    return putSwitch(item(Keys.VARIANT, index), Keys.ENABLED, on);
  }

  public ScenarioEditor variantValue(int index, String parameter, String text) {
    return override(item(Keys.VARIANT, index), Keys.VALUES, parameter, text);
  }

  public ScenarioEditor variantStart(int index, String state, String text) {
    return override(item(Keys.VARIANT, index), Keys.START, state, text);
  }

  /** Appends an analysis. */
  public ScenarioEditor addAnalysis(String id, Map<String, List<String>> settings) {
    int index = append(Keys.ANALYSIS, Keys.RUN, id);
    settings.forEach((name, texts) -> setting(index, name, texts));
    return this;
  }

  /** Removes an analysis, and takes its figures out of the saved ones. */
  public ScenarioEditor removeAnalysis(int index) {
    Scenario before = ScenarioText.read(text()).scenario();
    String id = before.steps().get(index).analysis();
    long gone =
        before.steps().stream()
            .limit(index + 1L)
            .filter(step -> step.analysis().equals(id))
            .count();
    for (int i = before.figures().size() - 1; i >= 0; i--) {
      SavedFigure figure = before.figures().get(i);
      List<FigureRef> kept = new ArrayList<>();
      for (FigureRef part : figure.parts()) {
        if (!part.analysis().equals(id) || part.occurrence() < gone) {
          kept.add(part);
        } else if (part.occurrence() > gone) {
          kept.add(new FigureRef(id, part.occurrence() - 1, part.figure()));
        }
      }
      if (kept.isEmpty()) {
        removeFigure(i);
      } else if (!kept.equals(figure.parts())) {
        put(item(Keys.FIGURE, i), Keys.OF, kept.stream().map(FigureRef::text).toList());
      }
    }
    return remove(Keys.ANALYSIS, index);
  }

  /** Replaces a saved figure, or appends it if the index is -1. */
  public ScenarioEditor figure(int index, SavedFigure figure) {
    MutableTomlTable table =
        item(Keys.FIGURE, index < 0 ? append(Keys.FIGURE, Keys.NAME, figure.name()) : index);
    putText(table, Keys.NAME, figure.name());
    put(table, Keys.OF, figure.parts().stream().map(FigureRef::text).toList());
    for (Setting<?> setting : LookSettings.ALL) {
      put(table, setting.name(), figure.settings().getOrDefault(setting.name(), List.of()));
    }
    return needsFormat(2);
  }

  public ScenarioEditor removeFigure(int index) {
    return remove(Keys.FIGURE, index);
  }

  public ScenarioEditor analysisTitle(int index, String text) {
    return putText(item(Keys.ANALYSIS, index), Keys.TITLE, text);
  }

  public ScenarioEditor enableAnalysis(int index, boolean on) {
    return putSwitch(item(Keys.ANALYSIS, index), Keys.ENABLED, on);
  }

  /** Sets whether an analysis is also run for each variant. */
  public ScenarioEditor analysisForVariants(int index, boolean on) {
    return putSwitch(item(Keys.ANALYSIS, index), Keys.VARIANTS, on);
  }

  /** Sets one setting of an analysis; an empty list removes it. */
  public ScenarioEditor setting(int index, String name, List<String> texts) {
    return put(item(Keys.ANALYSIS, index), name, texts);
  }

  private ScenarioEditor put(MutableTomlTable table, String name, List<String> texts) {
    List<TomlValue> values =
        texts.stream().filter(text -> !text.isBlank()).map(ScenarioEditor::typed).toList();
    switch (values.size()) {
      case 0 -> table.remove(List.of(name));
      case 1 -> table.set(List.of(name), values.getFirst());
      default -> table.set(List.of(name), MutableTomlArray.copyOf(values));
    }
    return this;
  }

  private ScenarioEditor provenance(MutableTomlTable owner, Overrides overrides) {
    if (overrides.values().keySet().stream()
        .anyMatch(key -> Courses.parameterOf(key).isPresent())) {
      needsFormat(2);
    }
    Provenance provenance = overrides.provenance();
    if (provenance.equals(Provenance.NONE)) {
      return this;
    }
    List<String> tables = List.of(Keys.VALUES, Keys.START, Keys.DRAWS, Keys.VARIANT, Keys.ANALYSIS);
    if (!provenance.warnings().isEmpty()) {
      insert(owner, Keys.WARNINGS, MutableTomlArray.copyOf(provenance.warnings()), tables);
    }
    if (!provenance.advice()) {
      insert(owner, Keys.ADVICE, false, tables);
    }
    if (!provenance.draws().isEmpty()) {
      // As texts, since the text is read again at every edit, and long lists are slow to read.
      MutableTomlTable draws =
          owner.equals(toml) ? MutableTomlTable.create() : MutableTomlTable.createInline();
      provenance
          .draws()
          .forEach(
              (name, column) ->
                  draws.set(
                      List.of(name),
                      column.stream().map(Numbers::exact).collect(Collectors.joining(" "))));
      insert(owner, Keys.DRAWS, draws, List.of(Keys.VARIANT, Keys.ANALYSIS));
    }
    return needsFormat(2);
  }

  /** Raises the format, so that an older Limen says why it cannot read the file. */
  private ScenarioEditor needsFormat(long format) {
    if (!(toml.get(Keys.FORMAT) instanceof Long stated) || stated < format) {
      toml.set(Keys.FORMAT, format);
    }
    return this;
  }

  private ScenarioEditor override(MutableTomlTable owner, String key, String name, String text) {
    if (text.isBlank()) {
      if (owner.get(key) instanceof MutableTomlTable table) {
        table.remove(List.of(name));
      }
      return this;
    }
    if (!owner.isTable(key)) {
      boolean top = owner.equals(toml);
      MutableTomlTable table = top ? MutableTomlTable.create() : MutableTomlTable.createInline();

      insert(owner, key, table, top ? Keys.from(key) : List.of());
    }
    owner.getTable(key).set(List.of(name), typed(text));
    return this;
  }

  /** Adds a key before the first of some others that the table has, or else at its end. */
  private static void insert(MutableTomlTable table, String key, Object value, List<String> later) {
    table.remove(key);
    table.keySet().stream()
        .filter(later::contains)
        .findFirst()
        .ifPresentOrElse(next -> table.insertBefore(next, key, value), () -> table.set(key, value));
  }

  private int append(String list, String key, String text) {
    if (!toml.isArray(list)) {
      insert(toml, list, MutableTomlArray.create(), Keys.from(list));
    }
    MutableTomlArray array = toml.getArray(list);
    array.add(MutableTomlTable.create().set(key, text));
    return array.size() - 1;
  }

  private ScenarioEditor remove(String list, int index) {
    MutableTomlArray array = toml.getArray(list);
    array.remove(index);
    if (array.isEmpty()) {
      toml.remove(list);
    }
    return this;
  }

  private MutableTomlTable item(String list, int index) {
    return toml.getArray(list).getTable(index);
  }

  private ScenarioEditor putText(MutableTomlTable table, String key, String text) {
    if (text.isBlank()) {
      table.remove(key);
    } else {
      table.set(key, text);
    }
    return this;
  }

  private ScenarioEditor putSwitch(MutableTomlTable table, String key, boolean on) {
    if (on && table.entry(key) != null && table.entry(key).comments().isEmpty()) {
      table.remove(key);
    } else if (!on || table.contains(key)) {
      table.set(key, on);
    }
    return this;
  }

  /** A number or a flag stays bare, in the user's own notation. Anything else is quoted. */
  private static TomlValue typed(String text) {
    String value = text.strip();
    return TomlValue.parse(
        LITERAL.matcher(value).matches() ? value : "\"" + Toml.tomlEscape(value) + '"');
  }
}
