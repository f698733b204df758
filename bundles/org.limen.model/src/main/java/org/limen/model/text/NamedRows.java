package org.limen.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.model.data.DataTable;
import org.limen.model.index.IndexSet;
import org.limen.model.index.Shape;

/** Reads members and their values from a table, by name. A fault is an {@link InputException}. */
final class NamedRows {
  private static final int MOST_NAMED = 5;

  private final DataTable table;
  private final Syntax.Column source;
  private final String file;

  NamedRows(DataTable table, Syntax.Column source) {
    this.table = table;
    this.source = source;
    this.file = source.file().text();
  }

  /** The names in a column. They may repeat only in a file that has many rows for each. */
  List<String> members() {
    String column = source.column().map(this::heading).orElse(table.headings().getFirst());
    List<String> texts = table.texts(column);
    Map<String, Integer> firstRows = new LinkedHashMap<>();
    boolean repeats = mostlyRepeat(texts);
    for (int row = 0; row < texts.size(); row++) {
      String label = IndexSet.label(texts.get(row));
      if (label.isEmpty()) {
        throw new InputException(
            table.place(row)
                + " has no name under "
                + Problems.quote(column)
                + ". Give it one, or remove the row.");
      }
      Integer earlier = firstRows.putIfAbsent(label, row);
      if (earlier != null && !repeats) {
        throw doubled(label, earlier, row);
      }
    }
    return List.copyOf(firstRows.keySet());
  }

  /**
   * The values that are not 0, by their members' offsets.
   *
   * @param indices the indices as the line has them, which may also be the file's headings
   */
  Map<Integer, Double> values(
      String name, List<String> indices, Shape shape, Consumer<String> doubts) {
    boolean across =
        shape.rank() == 2
            && source.column().isEmpty()
            && source.by().size() < 2
            && 2 * matches(table.headings(), shape.sets().get(1))
                > Math.min(shape.sets().get(1).size(), table.headings().size() - 1);
    Map<Integer, Double> values =
        across ? matrix(indices, shape, doubts) : rows(name, indices, shape, doubts);
    values.values().removeIf(value -> value == 0);
    return values;
  }

  /** For each index, the column that holds its members' names. */
  List<String> keys(List<String> indices, Shape shape, List<String> taken) {
    if (!source.by().isEmpty() && source.by().size() != shape.rank()) {
      throw new InputException(
          "\"by\" names "
              + source.by().size()
              + " columns for "
              + shape.rank()
              + " indices. Name one for each.");
    }
    List<String> keys = new ArrayList<>();
    List<String> free = new ArrayList<>(table.headings());
    free.removeAll(taken);
    boolean byIndex = free.containsAll(indices);
    for (int k = 0; k < shape.rank(); k++) {
      keys.add(
          !source.by().isEmpty()
              ? heading(source.by().get(k))
              : byIndex ? indices.get(k) : likeliest(free, shape.sets().get(k)));
      free.remove(keys.getLast());
    }
    return keys;
  }

  /** Those of some indices whose members a column names. Every row must then name a member. */
  List<Integer> named(List<Integer> slots, IndexScope scope) {
    List<String> by = source.by().stream().map(this::heading).toList();
    List<Integer> named = new ArrayList<>();
    for (int slot : slots) {
      IndexSet set = scope.set(slot);
      Optional<String> key =
          (by.isEmpty() ? table.headings() : by)
              .stream()
                  .filter(
                      column ->
                          column.equals(scope.name(slot))
                              || (!set.isNumbered() || !by.isEmpty())
                                  && matches(table.texts(column), set) > 0)
                  .findFirst();
      List<String> strangers =
          key.map(column -> strangers(table.texts(column), set)).orElse(List.of());
      if (!strangers.isEmpty()) {
        throw new InputException(
            file
                + " names "
                + listed(strangers)
                + ", which is no member of "
                + set.name()
                + ". "
                + Suggestions.advice(strangers.getFirst(), set.members()));
      }
      key.ifPresent(found -> named.add(slot));
    }
    return named;
  }

  /** Each row's member, or -1 for a row that names none. */
  int[] offsets(List<String> keys, Shape shape) {
    int[] offsets = new int[table.rows()];
    for (int k = 0; k < keys.size(); k++) {
      IndexSet set = shape.sets().get(k);
      int[] positions = positions(table.texts(keys.get(k)), set);
      Arrays.setAll(
          offsets,
          row ->
              offsets[row] < 0 || positions[row] < 0
                  ? -1
                  : offsets[row] * set.size() + positions[row]);
    }
    return offsets;
  }

  /** Refuses a set of which some member is not among the names. */
  void requireAll(IndexSet set, List<String> names, String kind) {
    BitSet found = new BitSet();
    Arrays.stream(positions(names, set)).filter(position -> position >= 0).forEach(found::set);
    List<String> missing =
        IntStream.range(0, set.size())
            .filter(k -> !found.get(k))
            .mapToObj(set.members()::get)
            .toList();
    if (!missing.isEmpty()) {
      Optional<String> near = Suggestions.closest(missing.getFirst(), strangers(names, set));
      throw new InputException(
          file
              + " has no "
              + kind
              + " for "
              + listed(missing)
              + ". "
              + near.map(other -> "It has " + Problems.quote(other) + ": spell the two alike.")
                  .orElse("Add one for each member of " + set.name() + "."));
    }
  }

  private Map<Integer, Double> rows(
      String name, List<String> indices, Shape shape, Consumer<String> doubts) {
    Optional<String> named = source.column().map(this::heading);
    List<String> keys = keys(indices, shape, named.or(() -> table.heading(name)).stream().toList());
    String column = named.or(() -> table.heading(name)).orElseGet(() -> onlyOther(keys));
    for (IndexSet set : shape.sets()) {
      List<String> names = new ArrayList<>();
      IntStream.range(0, keys.size())
          .filter(k -> shape.sets().get(k) == set)
          .forEach(k -> names.addAll(table.texts(keys.get(k))));
      requireAll(set, names, "row");
      if (shape.rank() > 1) {
        noteStrangers(names, set, doubts);
      }
    }
    int[] offsets = offsets(keys, shape);
    double[] numbers = table.numbers(column);
    boolean repeats = shape.rank() == 1 && mostlyRepeat(table.texts(keys.getFirst()));
    Map<Integer, Integer> rows = new HashMap<>();
    Map<Integer, Double> values = new HashMap<>();
    for (int row = 0; row < offsets.length; row++) {
      if (offsets[row] >= 0) {
        values.put(offsets[row], number(table, numbers, row, column));
        Integer earlier = rows.putIfAbsent(offsets[row], row);
        if (earlier != null && !(repeats && numbers[earlier] == numbers[row])) {
          throw doubled(String.join(", ", shape.labels(offsets[row])), earlier, row);
        }
      }
    }
    return values;
  }

  private Map<Integer, Double> matrix(List<String> indices, Shape shape, Consumer<String> doubts) {
    IndexSet down = shape.sets().get(0);
    IndexSet across = shape.sets().get(1);
    List<String> columns =
        table.headings().stream().skip(1).filter(each -> across.position(each) >= 0).toList();
    String key = keys(indices.subList(0, 1), new Shape(List.of(down)), columns).getFirst();
    List<String> names = table.texts(key);
    List<String> headings = table.headings().stream().filter(each -> !each.equals(key)).toList();
    int[] rows = positions(names, down);
    int[] places = positions(columns, across);
    firstRepeat(rows)
        .ifPresent(
            pair -> {
              throw doubled(names.get(pair[1]), pair[0], pair[1]);
            });
    firstRepeat(places)
        .ifPresent(
            pair -> {
              throw new InputException(
                  file
                      + " has two columns for "
                      + Problems.quote(columns.get(pair[1]))
                      + ". Remove one of them.");
            });
    requireAll(down, names, "row");
    requireAll(across, headings, "column");
    noteStrangers(names, down, doubts);
    Map<Integer, Double> values = new HashMap<>();
    for (int k = 0; k < places.length; k++) {
      double[] numbers = table.numbers(columns.get(k));
      for (int row = 0; row < rows.length; row++) {
        if (rows[row] >= 0 && number(table, numbers, row, columns.get(k)) != 0) {
          values.put(rows[row] * across.size() + places[k], numbers[row]);
        }
      }
    }
    return values;
  }

  static double number(DataTable table, double[] numbers, int row, String column) {
    if (Double.isNaN(numbers[row])) {
      throw new InputException(
          table.place(row)
              + " has no number under "
              + Problems.quote(column)
              + ". Write 0 if that is meant.");
    }
    return numbers[row];
  }

  private String heading(Token column) {
    return DataFiles.heading(table, source.file(), column);
  }

  String onlyOther(List<String> keys) {
    List<String> others = table.headings().stream().filter(each -> !keys.contains(each)).toList();
    if (others.size() != 1) {
      throw new InputException(
          file
              + " has "
              + (others.isEmpty() ? "no column" : "several columns")
              + " of values. Name the one that is meant, like column \""
              + (others.isEmpty() ? "value" : others.getLast())
              + "\".");
    }
    return others.getFirst();
  }

  /** The first of the columns that name the most members. */
  private String likeliest(List<String> columns, IndexSet set) {
    Map<String, Long> scores = new HashMap<>();
    columns.forEach(column -> scores.put(column, matches(table.texts(column), set)));
    long best = scores.values().stream().max(Comparator.naturalOrder()).orElse(0L);
    // In rows of i, j and a value, a column need not name every member to be the first.
    return columns.stream()
        .filter(
            column ->
                scores.get(column) > 0
                    && (scores.get(column) == best
                        || strangers(table.texts(column), set).isEmpty() && !set.isNumbered()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No column of "
                        + file
                        + " names the members of "
                        + set.name()
                        + ", such as "
                        + Problems.quote(set.members().getFirst())
                        + ". Rows are matched by name, so add a column of names."));
  }

  private void noteStrangers(List<String> names, IndexSet set, Consumer<String> doubts) {
    List<String> strangers = strangers(names, set);
    if (!strangers.isEmpty()) {
      doubts.accept(
          "The rows of "
              + file
              + " for "
              + listed(strangers)
              + " are left out, as "
              + set.name()
              + " has no such member.");
    }
  }

  private InputException doubled(String name, int first, int second) {
    String earlier = table.place(first);
    return new InputException(
        table.place(second)
            + " gives "
            + Problems.quote(name)
            + " again, after "
            + earlier.substring(earlier.lastIndexOf(", ") + 2)
            + ". Keep one row for each name.");
  }

  private static boolean mostlyRepeat(List<String> names) {
    Map<String, Boolean> repeated = new HashMap<>();
    names.forEach(name -> repeated.merge(name, false, (once, again) -> true));
    long many = repeated.values().stream().filter(again -> again).count();
    return 2 * many > repeated.size() && names.size() > 2;
  }

  private static Optional<int[]> firstRepeat(int[] positions) {
    Map<Integer, Integer> seen = new HashMap<>();
    for (int k = 0; k < positions.length; k++) {
      Integer earlier = positions[k] < 0 ? null : seen.putIfAbsent(positions[k], k);
      if (earlier != null) {
        return Optional.of(new int[] {earlier, k});
      }
    }
    return Optional.empty();
  }

  private static int[] positions(List<String> names, IndexSet set) {
    Map<String, Integer> known = new HashMap<>();
    return names.stream().mapToInt(name -> known.computeIfAbsent(name, set::position)).toArray();
  }

  private static long matches(List<String> names, IndexSet set) {
    return Arrays.stream(positions(names, set))
        .filter(position -> position >= 0)
        .distinct()
        .count();
  }

  private static List<String> strangers(List<String> names, IndexSet set) {
    return names.stream().distinct().filter(name -> set.position(name) < 0).toList();
  }

  private static String listed(List<String> names) {
    String first =
        String.join(", ", names.stream().limit(MOST_NAMED).map(Problems::quote).toList());
    return names.size() > MOST_NAMED
        ? first + " and " + (names.size() - MOST_NAMED) + " more"
        : first;
  }
}
