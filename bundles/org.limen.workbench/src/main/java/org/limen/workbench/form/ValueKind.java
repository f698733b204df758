package org.limen.workbench.form;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  String description(Model model, String name) {
    return this == PARAMETER
        ? model.parameters().get(model.parameterIndex(name)).description()
        : model.states().get(model.stateIndex(name)).description();
  }

  Optional<Range> range(Model model, String name) {
    return this == PARAMETER
        ? model.parameters().get(model.parameterIndex(name)).range()
        : Optional.empty();
  }

  /** The scenario's override of a value, under the key as the user spelt it. */
  Optional<Map.Entry<String, String>> override(Overrides overrides, String name) {
    return (this == PARAMETER ? overrides.values() : overrides.start())
        .entrySet().stream()
            .filter(entry -> List.of(name, label(name)).contains(Names.canonical(entry.getKey())))
            .findFirst();
  }

  /** Sets a value, or with a blank text goes back to the model's. */
  void set(Session session, String name, String text) {
    String key = override(session.scenario().overrides(), name).map(Map.Entry::getKey).orElse(name);
    session.edit(
        editor -> {
          if (this == PARAMETER) {
            editor.value(key, text);
          } else {
            editor.start(key, text);
          }
        });
  }
}
