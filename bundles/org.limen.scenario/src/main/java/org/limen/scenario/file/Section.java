package org.limen.scenario.file;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.model.Numbers;
import org.limen.model.Suggestions;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Typed reading of one TOML table. A value of the wrong type is noted as a problem and read as
 * absent, so that all the problems of a file come out at once.
 */
record Section(TomlTable table, TomlPosition header, List<Problem> problems) {

  void problem(String key, String message) {
    TomlPosition found = table.inputPositionOf(List.of(key));
    TomlPosition at = found == null ? header : found;
    problems.add(new Problem(at.line(), at.column(), message));
  }

  boolean has(String key) {
    return table.keySet().contains(key);
  }

  void allowOnly(List<String> known) {
    for (String key : table.keySet()) {
      if (!known.contains(key)) {
        problem(key, '"' + key + "\" does not belong here. " + Suggestions.advice(key, known));
      }
    }
  }

  <T> Optional<T> value(String key, Class<T> type, String expected) {
    Object value = table.get(List.of(key));
    if (value == null || type.isInstance(value)) {
      return Optional.ofNullable(type.cast(value));
    }
    problem(key, key + " must be " + expected + ".");
    return Optional.empty();
  }

  Optional<String> text(String key) {
    return value(key, String.class, "text in quotes").map(String::strip).filter(s -> !s.isEmpty());
  }

  boolean isOn(String key) {
    return value(key, Boolean.class, "true or false, without quotes").orElse(true);
  }

  Optional<Section> child(String key) {
    return value(key, TomlTable.class, "a table, such as " + key + " = { a = 1 }")
        .map(child -> new Section(child, table.inputPositionOf(List.of(key)), problems));
  }

  List<Section> children(String key) {
    String expected = "written [[" + key + "]], with two pairs of brackets";
    List<Section> all = new ArrayList<>();
    Optional<TomlArray> array = value(key, TomlArray.class, expected);
    for (int i = 0; i < array.map(TomlArray::size).orElse(0); i++) {
      if (array.get().get(i) instanceof TomlTable child) {
        all.add(new Section(child, array.get().inputPositionOf(i), problems));
      } else {
        problem(key, key + " must be " + expected + ".");
        return List.of();
      }
    }
    return all;
  }

  /** Every entry as a number or a formula. */
  Map<String, String> formulas() {
    Map<String, String> all = new LinkedHashMap<>();
    for (String key : table.keySet()) {
      Object value = table.get(List.of(key));
      if (value instanceof Number || value instanceof String) {
        all.put(key, scalar(value).orElseThrow());
      } else {
        problem(key, key + " must be a number, or a formula in quotes.");
      }
    }
    return all;
  }

  /** Every entry as numbers between spaces, as many as the others have. */
  Map<String, List<Double>> columns() {
    Map<String, List<Double>> all = new LinkedHashMap<>();
    for (String key : table.keySet()) {
      List<Double> column = text(key).map(Section::numbers).orElse(List.of());
      if (column.size() < 2
          || all.values().stream().anyMatch(other -> other.size() != column.size())) {
        problem(
            key,
            key + " must be two or more numbers between spaces, and as many as the others have.");
      } else {
        all.put(key, column);
      }
    }
    return all;
  }

  private static List<Double> numbers(String text) {
    try {
      List<Double> numbers = Stream.of(text.split("\\s+")).map(Double::valueOf).toList();
      return numbers.stream().allMatch(Double::isFinite) ? numbers : List.of();
    } catch (NumberFormatException notNumbers) {
      return List.of();
    }
  }

  /** One value or a list of them, as a command line would give them. */
  List<String> texts(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      return List.of();
    }
    List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
    List<String> texts = items.stream().flatMap(item -> scalar(item).stream()).toList();
    if (texts.size() < items.size()) {
      problem(key, key + " must be a number, a text in quotes, or a list of those.");
    }
    return texts;
  }

  private static Optional<String> scalar(Object value) {
    return switch (value) {
      case Double number -> Optional.of(Numbers.exact(number));
      case Long number -> Optional.of(number.toString());
      case String text -> Optional.of(text.strip());
      case Boolean flag -> Optional.of(flag.toString());
      case Temporal date -> Optional.of(date.toString());
      default -> Optional.empty();
    };
  }
}
