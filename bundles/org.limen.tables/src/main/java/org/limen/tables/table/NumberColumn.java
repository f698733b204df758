package org.limen.tables.table;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.DecimalMark;

/** Reads a column of numbers, deciding for the whole column which mark is the decimal one. */
public record NumberColumn(Table table, Column column, Dialogue dialogue) {
  private static final double LARGEST_COUNT = 1e12;

  /** For each row its count: NaN where none is reported, and infinite where it is unreadable. */
  public IntToDoubleFunction counts() {
    DecimalMark mark = mark(true);
    IntToDoubleFunction counts =
        byRow(
            text -> {
              double count = Cells.isDash(text) ? 0 : parse(text, mark);
              return Math.abs(count) > LARGEST_COUNT ? Double.POSITIVE_INFINITY : count;
            });
    // A count that is merged over several rows is counted once.
    return row -> column.isRepeat(row) ? Double.NaN : counts.applyAsDouble(row);
  }

  /** As {@link #counts}, for numbers that need not be whole. Here a dash stands for no figure. */
  public IntToDoubleFunction measures() {
    DecimalMark mark = mark(false);
    return byRow(text -> Cells.isDash(text) ? Double.NaN : parse(text, mark));
  }

  private IntToDoubleFunction byRow(ToDoubleFunction<String> parser) {
    column.requireValues();
    double[] values = column.texts().stream().mapToDouble(parser).toArray();
    return row -> values[column.code(row)];
  }

  private static double parse(String text, DecimalMark mark) {
    double value = mark.parse(text);
    return Double.isNaN(value) && !Cells.isNoReport(text) ? Double.POSITIVE_INFINITY : value;
  }

  private DecimalMark mark(boolean whole) {
    List<String> numbers =
        column.texts().stream().map(Cells::digits).filter(text -> !text.isEmpty()).toList();
    List<String> marked =
        numbers.stream().filter(text -> text.contains(".") || text.contains(",")).toList();
    if (marked.isEmpty()) {
      return DecimalMark.POINT;
    }
    long point = marked.stream().filter(DecimalMark.POINT::reads).count();
    long comma = marked.stream().filter(DecimalMark.COMMA::reads).count();
    DecimalMark mark = comma > point ? DecimalMark.COMMA : DecimalMark.POINT;
    String reason = "the numbers allow no other";
    Optional<String> open = marked.stream().filter(DecimalMark::isAmbiguous).findFirst();
    if (dialogue.chosen(Choice.DECIMAL).isPresent()) {
      mark = dialogue.choices().is(Choice.DECIMAL, "comma") ? DecimalMark.COMMA : DecimalMark.POINT;
    } else if (point == comma && open.isPresent()) {
      boolean somePlain = marked.size() < numbers.size();
      mark = whole ? ofCounts(open.get(), numbers, somePlain) : ofMeasures(open.get(), somePlain);
      reason = open.get() + " is taken to be " + Numbers.exact(mark.parse(open.get()));
    }
    dialogue.decide(Choice.DECIMAL, mark.key(), reason);
    return mark;
  }

  /** Counts are whole, so the mark groups thousands if the other numbers are written to match. */
  private DecimalMark ofCounts(String example, List<String> numbers, boolean somePlain) {
    boolean usual = example.contains(",") && table.separator() != ';';
    if (!(somePlain || usual) || numbers.stream().anyMatch(text -> text.matches("\\d{4,}"))) {
      throw ask(example);
    }
    DecimalMark mark = example.contains(".") ? DecimalMark.COMMA : DecimalMark.POINT;
    // Among measures, this text in such a file would have decimals.
    return table.separator() == (mark == DecimalMark.COMMA ? ',' : ';')
        ? told(mark, example)
        : mark;
  }

  /** Files with semicolons come from where a point groups thousands, and from elsewhere too. */
  private DecimalMark ofMeasures(String example, boolean somePlain) {
    boolean point = example.contains(".");
    if (point ? table.separator() == ';' : table.separator() != ';' && table.separator() != ',') {
      throw ask(example);
    }
    DecimalMark mark = table.separator() == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    return !point || (somePlain && example.endsWith("0")) ? told(mark, example) : mark;
  }

  private DecimalMark told(DecimalMark mark, String example) {
    dialogue.warn(
        "decimal-mark",
        Cells.quote(example)
            + " in the column "
            + Cells.quote(column.name())
            + " is read as "
            + Numbers.exact(mark.parse(example))
            + ".");
    return mark;
  }

  private InputException ask(String example) {
    return dialogue.ask(
        Choice.DECIMAL,
        "The mark in "
            + Cells.quote(example)
            + " in the column "
            + Cells.quote(column.name())
            + " can be a decimal mark or group thousands. Give --decimal point or --decimal comma.",
        Choice.DECIMAL.words());
  }
}
