package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.surveillance.table.Cells;
import org.limen.surveillance.table.Column;
import org.limen.surveillance.table.Table;
import org.limen.surveillance.table.Term;

/**
 * The columns whose sum is the count, and how their numbers are written.
 *
 * @param columns empty where each row is one case
 */
record CountColumn(List<Column> columns) {
  static final String ROWS = "rows";

  private static final Pattern WITH_POINT = numbers("\\.", ",");
  private static final Pattern WITH_COMMA = numbers(",", ".");
  private static final double LARGEST = 1e12;

  /** Numbers with a decimal mark, and thousands in groups of three or as in India. */
  private static Pattern numbers(String decimal, String group) {
    String mark = "[" + group + " ']";
    return Pattern.compile(
        "[+-]?(?:\\d*|[1-9]\\d{0,2}(?:"
            + mark
            + "\\d{2,3})*"
            + mark
            + "\\d{3})(?:"
            + decimal
            + "\\d*)?(?:[eE][+-]?\\d+)?");
  }

  static CountColumn find(Table table, Predicate<Column> taken, Dialogue dialogue) {
    List<Column> numeric =
        table.columns().stream()
            .filter(column -> !taken.test(column) && column.mostly(Cells::isNumber))
            .toList();
    List<String> options = numeric.stream().map(Column::name).toList();
    Optional<String> chosen = dialogue.chosen(Choice.COUNT);
    if (chosen.isPresent()) {
      dialogue.decide(Choice.COUNT, chosen.get(), "", options);
      return new CountColumn(named(table, chosen.get()));
    }
    int best = numeric.stream().mapToInt(CountColumn::likeness).max().orElse(0);
    List<Column> likely = numeric.stream().filter(column -> likeness(column) == best).toList();
    if (likely.isEmpty()) {
      throw dialogue.ask(
          Choice.COUNT,
          "No column holds counts. The columns are "
              + Table.list(table.columns().stream().map(Column::name).toList())
              + ". If each row is one case, give --count rows.",
          List.of(ROWS));
    }
    if (likely.size() > 1 || best < 0) {
      throw dialogue.ask(
          Choice.COUNT,
          "It is not clear which column holds the cases: "
              + Table.list(options)
              + ". Choose one, as in "
              + Dialogue.flag(Choice.COUNT, likely.getFirst().name())
              + ", or give --count rows if each row is one case.",
          options);
    }
    String reason =
        numeric.size() == 1 ? "no other column holds counts" : "its name is most like 'cases'";
    dialogue.decide(Choice.COUNT, likely.getFirst().name(), reason, options);
    return new CountColumn(likely);
  }

  private static List<Column> named(Table table, String name) {
    if (table.matching(name).isEmpty() && ROWS.equals(name)) {
      return List.of();
    }
    boolean isSum = table.matching(name).isEmpty() && name.matches(".+\\+.+");
    return isSum
        ? Arrays.stream(name.split("\\+")).map(part -> table.column(part.strip())).toList()
        : List.of(table.column(name));
  }

  /** How much a column's name sounds like new cases. */
  private static int likeness(Column column) {
    String name = column.name();
    if (Term.CASES.is(name)) {
      return 5;
    }
    if (Term.DERIVED.isIn(name)
        || Cells.fold(name).matches("age|edad|idade|no|row|index|column 1")) {
      return -1;
    }
    if (Term.CUMULATIVE.isIn(name)) {
      return 1;
    }
    if (Term.CASES.isIn(name)) {
      return Cells.fold(name).matches(".*\\b(new|nuevos|novos|nouveaux)\\b.*") ? 4 : 3;
    }
    return Term.COUNT.isIn(name) ? 2 : 0;
  }

  boolean isLineList() {
    return columns.isEmpty();
  }

  /** The count of each row: NaN where none is reported, and infinite where it is unreadable. */
  double[] read(int[] rows, boolean hasSemicolons, Dialogue dialogue) {
    double[] counts = new double[rows.length];
    Arrays.fill(counts, isLineList() ? 1 : 0);
    for (Column column : columns) {
      boolean comma = hasDecimalComma(column, hasSemicolons, dialogue);
      double[] values = column.texts().stream().mapToDouble(text -> parse(text, comma)).toArray();
      Arrays.setAll(counts, i -> counts[i] + values[column.code(rows[i])]);
    }
    return counts;
  }

  InputException unreadable(Table table, int row) {
    List<String> cells = columns.stream().map(column -> column.text(row)).toList();
    return new InputException(
        "Line "
            + table.line(row)
            + ": "
            + Table.list(cells)
            + " in "
            + Table.list(columns.stream().map(Column::name).toList())
            + " is not a count. Correct it, or empty the cell if there was no report.");
  }

  private static double parse(String text, boolean decimalComma) {
    if (Cells.isDash(text)) {
      return 0;
    }
    String digits = Cells.digits(text);
    if (digits.isEmpty() || !(decimalComma ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
      return Cells.isNoReport(text) ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    String plain =
        digits
            .replace(" ", "")
            .replace("'", "")
            .replace(decimalComma ? "." : ",", "")
            .replace(',', '.');
    double value = Double.parseDouble(plain);
    return Math.abs(value) <= LARGEST ? value : Double.POSITIVE_INFINITY;
  }

  private static boolean hasDecimalComma(Column column, boolean hasSemicolons, Dialogue dialogue) {
    List<String> numbers =
        column.texts().stream().map(Cells::digits).filter(text -> !text.isEmpty()).toList();
    List<String> marked =
        numbers.stream().filter(text -> text.contains(".") || text.contains(",")).toList();
    if (marked.isEmpty()) {
      return false;
    }
    long point = marked.stream().filter(WITH_POINT.asMatchPredicate()).count();
    long comma = marked.stream().filter(WITH_COMMA.asMatchPredicate()).count();
    boolean decimalComma = comma > point;
    String reason = "the numbers allow no other";
    if (dialogue.chosen(Choice.DECIMAL).isPresent()) {
      decimalComma = dialogue.choices().is(Choice.DECIMAL, "comma");
    } else if (point == comma) {
      String example = marked.getFirst();
      decimalComma = example.contains(".");
      reason = example + " is taken to be a whole count";
      boolean smallOnesPlain = marked.size() < numbers.size() || (!decimalComma && !hasSemicolons);
      if (!smallOnesPlain || numbers.stream().anyMatch(text -> text.matches("\\d{4,}"))) {
        throw dialogue.ask(
            Choice.DECIMAL,
            "The mark in "
                + Cells.quote(example)
                + " in the column "
                + Cells.quote(column.name())
                + " can be a decimal mark or group thousands. Give --decimal point or --decimal comma.",
            Choice.DECIMAL.words());
      }
    }
    dialogue.decide(Choice.DECIMAL, decimalComma ? "comma" : "point", reason);
    return decimalComma;
  }
}
