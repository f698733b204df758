package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.tables.cell.Cells;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/**
 * The rows that the user chose with {@code COLUMN=VALUE}.
 *
 * @param values for each column that was named, the values to keep
 * @param thinned the columns of which some values were left out, with {@code COLUMN!=VALUE}
 */
record RowFilter(int[] rows, Map<Column, List<String>> values, Set<Column> thinned) {
  private static final int MOST_OPTIONS = 6000;

  static RowFilter apply(Table table, Dialogue dialogue) {
    Map<Column, List<String>> values = new LinkedHashMap<>();
    List<String> conditions =
        dialogue.choices().all(Choice.WHERE).stream()
            .filter(text -> !Choices.ALL_ROWS.equals(text))
            .toList();
    Map<Column, List<String>> refused = new LinkedHashMap<>();
    for (String condition : conditions) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw new InputException("--where takes COLUMN=VALUE, not " + Cells.quote(condition) + ".");
      }
      boolean not = sides[0].endsWith("!");
      (not ? refused : values)
          .computeIfAbsent(
              table.column(sides[0].substring(0, sides[0].length() - (not ? 1 : 0)).strip()),
              column -> new ArrayList<>())
          .add(Cells.clean(sides[1]));
    }
    int[] all = IntStream.range(0, table.rows()).toArray();
    int[] rows = all;
    List<String> options = new ArrayList<>();
    for (Map<Column, List<String>> named : List.of(values, refused)) {
      for (Map.Entry<Column, List<String>> entry : named.entrySet()) {
        Column column = entry.getKey();
        options.addAll(conditions(column, all));
        List<String> keys =
            entry.getValue().stream().map(value -> resolve(column, value, all, dialogue)).toList();
        IntUnaryOperator kept =
            column.map(text -> keys.contains(key(text)) == (named == values) ? 1 : 0);
        rows = Arrays.stream(rows).filter(row -> kept.applyAsInt(row) == 1).toArray();
      }
    }
    if (rows.length == 0) {
      throw new InputException("No row has all of " + Table.list(conditions) + ".");
    }
    if (!conditions.isEmpty()) {
      dialogue.decide(Choice.WHERE, String.join("; ", conditions), "", options);
    }
    return new RowFilter(rows, values, refused.keySet());
  }

  boolean names(Column column) {
    return values.containsKey(column) || thinned.contains(column);
  }

  /** The columns of which several values were chosen. */
  List<Column> addedUp() {
    return values.keySet().stream().filter(column -> values.get(column).size() > 1).toList();
  }

  /**
   * The form in which two spellings of one label are equal. Signs are kept: "&lt;5" is not "5+".
   */
  static String key(String label) {
    return Cells.fold(label) + label.replaceAll("[^<>+≤≥]", "");
  }

  /** The different labels in some rows, in the order of the file. */
  static List<String> labels(Column column, int[] rows) {
    Map<String, String> labels = new LinkedHashMap<>();
    Arrays.stream(rows)
        .map(column::code)
        .distinct()
        .limit(MOST_OPTIONS)
        .mapToObj(column.texts()::get)
        .filter(text -> !text.isEmpty())
        .forEach(text -> labels.putIfAbsent(key(text), text));
    return List.copyOf(labels.values());
  }

  static List<String> conditions(Column column, int[] rows) {
    return labels(column, rows).stream().map(label -> column.name() + "=" + label).toList();
  }

  /** The key of the label that is meant, which may be given without its leading code, or by it. */
  private static String resolve(Column column, String value, int[] all, Dialogue dialogue) {
    String wanted = key(value);
    List<String> keys = column.texts().stream().map(RowFilter::key).distinct().toList();
    if (keys.contains(wanted)) {
      return wanted;
    }
    List<String> coded =
        keys.stream()
            .filter(key -> key.matches("\\d+ \\D.*") && List.of(key.split(" ", 2)).contains(wanted))
            .toList();
    if (coded.size() == 1) {
      return coded.getFirst();
    }
    List<String> labels = labels(column, all);
    List<String> longer = labels.stream().filter(label -> key(label).contains(wanted)).toList();
    String advice =
        longer.isEmpty()
            ? Suggestions.advice(value, labels)
            : "Did you mean " + Table.list(longer) + "?";
    throw dialogue.ask(
        Choice.WHERE,
        "No row has "
            + Cells.quote(value)
            + " in the column "
            + Cells.quote(column.name())
            + ". "
            + advice,
        conditions(column, all));
  }
}
