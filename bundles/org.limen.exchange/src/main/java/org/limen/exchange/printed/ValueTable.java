package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.limen.model.TimeUnit;

/** The rows of a text's tables of parameters. */
final class ValueTable {
  private static final int LONGEST_ROW = 600;
  private static final int LONGEST_DESCRIPTION = 140;
  private static final Pattern INVERSE =
      Pattern.compile(
          "\\{?\\(?1\\)? ?/ ?\\(?(" + Heads.NAME + ")\\)?}?|(" + Heads.NAME + ")\\^\\{-1}");
  private static final Pattern SPACED =
      Pattern.compile(
          "(\\S+):? (?:(\\p{Lu}\\p{L}[^=]*?) )??((?:1/\\S+ = )?[-(\\[]?\\.?\\d\\S*(?: (?!\\p{Ll}{2,}\\b(?<!days?|years?|weeks?|months?|per|to)).*|(?: \\S+){0,4}))");

  private final List<Row> rows = new ArrayList<>();
  private List<String> columnNames = List.of();

  /**
   * What a row says of one name, or of a state's start such as {@code S(0)}.
   *
   * @param values one for each column of values
   * @param range its two ends, or none
   */
  record Row(
      Heads.Call subject,
      String description,
      List<String> values,
      List<String> range,
      Optional<TimeUnit> unit) {}

  List<Row> rows() {
    return rows;
  }

  /** Takes the line if it is a row, and says whether it was. */
  boolean read(Line line) {
    if (line.text().length() > LONGEST_ROW) {
      return false;
    }
    List<String> cells = cells(line.text());
    List<String> above = columnNames;
    columnNames =
        cells.size() > 1
                && cells.stream()
                        .filter(cell -> Heads.name(cell).isPresent() && Prose.wordsIn(cell) == 0)
                        .count()
                    >= Math.max(2, cells.size() - 1)
            ? cells
            : List.of();
    if (above.size() == cells.size()
        && !above.isEmpty()
        && cells.stream().skip(1).allMatch(Quantities::isNumber)) {
      // The names stand across the top.
      for (int i = 0; i < cells.size(); i++) {
        add(above.get(i), List.of(cells.get(i)));
      }
      return true;
    }
    if (cells.size() < 2) {
      return readSpaced(line.text());
    }
    // The description may come before the symbol.
    int symbol =
        Prose.wordsIn(cells.getFirst()) > 0
                && Prose.wordsIn(cells.get(1)) == 0
                && Quantities.in(cells.get(1)).isEmpty()
            ? 1
            : 0;
    List<String> others = new ArrayList<>(cells);
    boolean isSentence =
        symbol == 1 && others.stream().skip(2).allMatch(cell -> Quantities.in(cell).isEmpty());
    return !isSentence && add(others.remove(symbol), others);
  }

  private static List<String> cells(String text) {
    String separator =
        text.contains("\t")
            ? "\\t"
            : text.matches(".*\\s\\|\\s.*|\\|.*")
                ? "\\|"
                : text.contains("  ") ? " {2,}" : "(?<=^\\S{1,20}) ?: ";
    return Stream.of(text.split(separator))
        .map(String::strip)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** A row copied from a PDF has only spaces between its cells. */
  private boolean readSpaced(String text) {
    Matcher row = SPACED.matcher(Quantities.withoutCitations(text).strip().replaceAll(" +", " "));
    if (!row.matches()) {
      return false;
    }
    String description = Optional.ofNullable(row.group(2)).orElse("");
    // "Rate of strain 2 0.5": a whole number before another number belongs to the description.
    Matcher label = Pattern.compile("(\\d) (\\d.*)").matcher(row.group(3));
    boolean labelled = !description.isEmpty() && label.matches();
    return add(
        row.group(1).replaceFirst(":$", ""),
        labelled
            ? List.of(description + " " + label.group(1), label.group(2))
            : List.of(description, row.group(3)));
  }

  private boolean add(String symbol, List<String> cells) {
    Matcher inverse = INVERSE.matcher(symbol);
    boolean inverted = inverse.matches();
    Optional<Heads.Call> subject =
        Heads.call(
            inverted ? Optional.ofNullable(inverse.group(1)).orElse(inverse.group(2)) : symbol);
    String description = "";
    List<String> values = new ArrayList<>();
    List<String> range = List.of();
    for (String cell : cells) {
      boolean isInverse = inverted || cell.matches("1/\\S+ = .*");
      Quantities.Given given = Quantities.in(cell.replaceFirst("^1/\\S+ = ", ""));
      if (given.isEmpty()
          && description.isEmpty()
          && cell.length() < LONGEST_DESCRIPTION
          && Prose.wordsIn(cell) > 0
          && values.isEmpty()
          && range.isEmpty()) {
        description = inverted ? "" : cell;
      }
      // After a value, a bare whole number is a source or a unit.
      if (values.isEmpty() && range.isEmpty() || cell.matches(".*\\d[./]\\d.*|.*10\\^.*")) {
        given.value().ifPresent(value -> values.add(isInverse ? "1/(" + value + ")" : value));
      }
      if (given.low().isPresent() && range.isEmpty()) {
        range =
            isInverse
                ? List.of("1/(" + given.high().get() + ")", "1/(" + given.low().get() + ")")
                : List.of(given.low().get(), given.high().get());
      }
    }
    if (subject.isEmpty()
        || symbol.matches("Table|Figure|Model|Section|Equation|Theorem|Lemma|Case")
        || description.isEmpty() && values.isEmpty() && range.isEmpty()) {
      return false;
    }
    rows.add(
        new Row(
            subject.get(),
            description,
            values,
            range,
            Quantities.unitIn(String.join(" ", cells.reversed()))));
    return true;
  }
}
