package org.limen.workbench.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.chart.text.Notation;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.Names;
import org.limen.scenario.file.Overrides;
import org.limen.workbench.session.Session;

/** The two kinds of value that a scenario overrides. */
enum ValueKind {
  PARAMETER,
  START;

  String label(String name) {
    return this == PARAMETER ? name : name + "(0)";
  }

  double value(Values values, String name) {
    return this == PARAMETER
        ? values.parameter(name)
        : values.start()[values.model().stateIndex(name)];
  }

  /** All the names in written order, with an indexed one once and without its members. */
  List<String> names(Model model) {
    return all(model).stream().map(Notation::withoutIndex).distinct().toList();
  }

  private List<String> all(Model model) {
    return this == PARAMETER ? model.parameterNames() : model.stateNames();
  }

  boolean has(Model model, String name) {
    return (this == PARAMETER ? model.findParameter(name) : model.findState(name)).isPresent();
  }

  /** An indexed name has the description of its first member. */
  String description(Model model, String name) {
    String own =
        has(model, name)
            ? name
            : model
                .groups()
                .group(name)
                .filter(group -> !group.members().isEmpty())
                .map(group -> group.members().getFirst().name())
                .orElse("");
    if (!has(model, own)) {
      return "";
    }
    return this == PARAMETER
        ? model.parameters().get(model.parameterIndex(own)).description()
        : model.states().get(model.stateIndex(own)).description();
  }

  Map<String, String> of(Overrides overrides) {
    return this == PARAMETER ? overrides.values() : overrides.start();
  }

  Optional<Range> range(Model model, String name) {
    return this == PARAMETER
        ? model.parameters().get(model.parameterIndex(name)).range()
        : Optional.empty();
  }

  /** The scenario's override of a value, under the key as the user spelt it. */
  Optional<Map.Entry<String, String>> override(Overrides overrides, String name) {
    return of(overrides).entrySet().stream()
        .filter(entry -> List.of(name, label(name)).contains(Names.canonical(entry.getKey())))
        .findFirst();
  }

  /** Sets a value, or with a blank text goes back to the model's. */
  void set(Session session, String name, String text) {
    write(session, Map.of(name, text));
  }

  /**
   * As that, for what the user typed: it throws an {@code InputException} rather than set a fault.
   */
  void set(Session session, Map<String, String> texts) {
    Map<String, String> given = new LinkedHashMap<>(texts);
    given.values().removeIf(String::isEmpty);
    var change =
        this == PARAMETER ? new Overrides(given, Map.of()) : new Overrides(Map.of(), given);
    Overrides others =
        session.problems().isEmpty() ? session.scenario().overrides() : Overrides.NONE;
    session.model().state().usable().ifPresent(others.then(change)::apply);
    write(session, texts);
  }

  private void write(Session session, Map<String, String> texts) {
    Overrides before = session.scenario().overrides();
    session.edit(
        editor ->
            texts.forEach(
                (name, text) -> {
                  String key = override(before, name).map(Map.Entry::getKey).orElse(name);
                  if (this == PARAMETER) {
                    editor.value(key, text);
                  } else {
                    editor.start(key, text);
                  }
                }));
  }
}
