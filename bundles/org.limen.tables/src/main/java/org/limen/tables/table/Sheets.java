package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.Years;
import org.limen.tables.file.Workbook;

/** Picks the sheets of a workbook that are meant, and joins their tables. */
record Sheets(Workbook workbook, Dialogue dialogue) {
  /** The choice that joins all the sheets with a table. */
  static final String ALL = "all";

  /** The column that holds each row's sheet, once they are joined. */
  static final String COLUMN = "sheet";

  /** One sheet, or those that each hold a year, month or week of one table. */
  List<String> pick() {
    List<String> names = workbook.sheetNames();
    Optional<String> chosen = dialogue.chosen(Choice.SHEET);
    boolean namesColumn =
        Stream.of(Choice.SUM, Choice.WHERE, Choice.BY)
            .flatMap(c -> dialogue.choices().all(c).stream())
            .anyMatch(text -> text.matches(COLUMN + "(=.*)?"));
    List<String> options =
        names.size() > 1 ? Stream.concat(names.stream(), Stream.of(ALL)).toList() : names;
    if (chosen.isPresent() && (!ALL.equals(chosen.get()) || names.contains(ALL))) {
      String name = named(chosen.get(), names);
      dialogue.decide(Choice.SHEET, name, "", options);
      return List.of(name);
    }
    Map<String, Header> headers = new LinkedHashMap<>();
    names.forEach(
        name ->
            Header.find(workbook.sheet(name), OptionalInt.empty())
                .ifPresent(header -> headers.put(name, header)));
    List<String> timed =
        headers.keySet().stream().filter(name -> hasTimes(headers.get(name))).toList();
    List<String> tables = timed.isEmpty() ? List.copyOf(headers.keySet()) : timed;
    List<String> periods = namesColumn ? List.of() : periods(List.copyOf(headers.keySet()));
    if (periods.size() > 1) {
      dialogue.decide(
          Choice.SHEET, ALL, "the sheets " + Table.list(periods) + " each hold a period", options);
      List<String> others = timed.stream().filter(name -> !periods.contains(name)).toList();
      if (!others.isEmpty()) {
        dialogue.warn(
            "sheets-left-out",
            "The sheets that are named for periods are joined, and these are not read: "
                + Table.list(others)
                + ".");
      }
      return periods;
    }
    if (tables.size() > 1 && chosen.isEmpty() && !namesColumn) {
      throw dialogue.ask(
          Choice.SHEET,
          "The sheets "
              + Table.list(tables)
              + " each hold a table. Choose one, as in "
              + Dialogue.flag(Choice.SHEET, tables.getFirst())
              + ", or join them with --sheet all, which puts their names in a column 'sheet'.",
          Stream.concat(tables.stream(), Stream.of(ALL)).toList());
    }
    List<String> picked = tables.isEmpty() ? names.subList(0, 1) : tables;
    dialogue.decide(
        Choice.SHEET,
        picked.size() > 1 ? ALL : picked.getFirst(),
        "no other sheet has a table in time",
        options);
    return picked;
  }

  private static boolean hasTimes(Header header) {
    return Periods.inHeader(header.names()).isPresent()
        || header.names().stream()
            .anyMatch(
                name ->
                    Stream.of(Term.DATE, Term.WEEK, Term.DAY, Term.MONTH)
                        .anyMatch(term -> term.isIn(name)));
  }

  /** The most sheets whose names are alike but for a year, or else are all months or weeks. */
  private static List<String> periods(List<String> names) {
    List<String> finer =
        names.stream()
            .filter(name -> Cells.isTime(name) || Months.parseAlone(name) != Dates.NONE)
            .toList();
    if (finer.size() > 1) {
      return finer;
    }
    List<List<String>> alike =
        List.copyOf(
            names.stream()
                .filter(name -> year(name).isPresent())
                .collect(Collectors.groupingBy(Sheets::withoutYear))
                .values());
    List<List<String>> several = alike.stream().filter(group -> group.size() > 1).toList();
    return several.size() == 1 ? several.getFirst() : List.of();
  }

  private static Optional<Integer> year(String name) {
    return Optional.of(Years.in(List.of(name)))
        .filter(years -> years.size() == 1)
        .map(List::getFirst);
  }

  private static String withoutYear(String name) {
    return Cells.fold("_" + name.replaceAll("(?:19|20|25)\\d\\d", ""));
  }

  private static String named(String chosen, List<String> names) {
    int number = Cells.integer(chosen);
    return names.stream()
        .filter(name -> Cells.fold(name).equals(Cells.fold(chosen)))
        .findFirst()
        .or(
            () ->
                number >= 1 && number <= names.size()
                    ? Optional.of(names.get(number - 1))
                    : Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    "There is no sheet '"
                        + chosen
                        + "'. The sheets are "
                        + Table.list(names)
                        + "."));
  }

  /** The tables of the sheets, one below the other, with their columns matched by name. */
  Table join(List<String> names, List<Table> tables) {
    Table first = tables.getFirst();
    if (tables.size() == 1) {
      List<String> titles = Stream.concat(first.titles().stream(), names.stream()).toList();
      return new Table(
          first.columns(),
          first.rows(),
          first.places(),
          titles,
          first.separator(),
          first.firstSerial());
    }
    int[] starts = new int[tables.size() + 1];
    Map<String, Column[]> parts = new LinkedHashMap<>();
    for (int i = 0; i < tables.size(); i++) {
      starts[i + 1] = starts[i] + tables.get(i).rows();
      Set<String> seen = new HashSet<>();
      for (Column column : tables.get(i).columns()) {
        String key = withoutYear(column.name());
        parts
                .computeIfAbsent(
                    seen.add(key) ? key : column.name(), absent -> new Column[tables.size()])[i] =
            column;
      }
    }
    if (starts[tables.size()] > TableLoader.MAX_ROWS) {
      throw new InputException("Together the sheets pass the limit of 5 million rows.");
    }
    IntUnaryOperator sheet =
        row -> {
          int found = Arrays.binarySearch(starts, row);
          return found >= 0 ? found : -found - 2;
        };
    IntUnaryOperator within = row -> row - starts[sheet.applyAsInt(row)];
    List<Column> columns = new ArrayList<>();
    parts.values().forEach(part -> columns.add(joined(part, names, sheet, within)));
    columns.addAll(labels(names, tables, sheet));
    return new Table(
        columns,
        starts[tables.size()],
        row ->
            tables.get(sheet.applyAsInt(row)).place(within.applyAsInt(row))
                + " of the sheet "
                + Cells.quote(names.get(sheet.applyAsInt(row))),
        first.titles(),
        first.separator(),
        first.firstSerial());
  }

  private Column joined(
      Column[] parts, List<String> sheets, IntUnaryOperator sheet, IntUnaryOperator within) {
    List<String> names =
        Stream.of(parts).filter(Objects::nonNull).map(Column::name).distinct().toList();
    String name =
        names.size() == 1
            ? names.getFirst()
            : names.getFirst().replaceAll("[ _]?(?:19|20|25)\\d\\d", "").strip();
    List<String> lacking =
        IntStream.range(0, parts.length)
            .filter(i -> parts[i] == null)
            .mapToObj(sheets::get)
            .toList();
    if (!lacking.isEmpty() && !name.startsWith("column ")) {
      dialogue.warn(
          "sheets-differ",
          "There is no column "
              + Cells.quote(name)
              + " in "
              + Table.list(lacking)
              + ", so it is blank there.");
    }
    return Column.joined(
        name,
        Stream.of(parts).map(part -> part == null ? Column.constant("", "") : part).toList(),
        sheet,
        within);
  }

  /** The sheets' names as a column, and their years as another where the rows have none. */
  private static List<Column> labels(
      List<String> names, List<Table> tables, IntUnaryOperator sheet) {
    List<Column> labels = new ArrayList<>();
    List<Integer> years =
        IntStream.range(0, names.size())
            .mapToObj(
                i -> year(names.get(i)).or(() -> year(String.join(" ", tables.get(i).titles()))))
            .flatMap(Optional::stream)
            .toList();
    if (years.size() == names.size()
        && tables.getFirst().names().stream().noneMatch(Term.YEAR::isIn)) {
      labels.add(
          new Column(
              "year", new Column.Content(years.stream().map(String::valueOf).toList(), sheet)));
    }
    if (names.stream().anyMatch(name -> year(name).isEmpty() || Cells.isTime(name))
        || periods(names).size() < names.size()) {
      labels.add(new Column(COLUMN, new Column.Content(names, sheet)));
    }
    return labels;
  }
}
