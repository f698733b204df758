package org.limen.tables.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.file.Rows;

/**
 * One column, stored as its distinct texts and a code for each row, so that each text is parsed
 * once. A column with very many distinct texts keeps a sample, and is read again if it is needed.
 */
public final class Column {
  private static final int SAMPLE = 500;

  /** The distinct texts, and for each row the index of its text. */
  public record Content(List<String> texts, IntUnaryOperator codes, BitSet repeats) {
    /** Content without merged cells, whose repeated texts {@code repeats} would mark. */
    public Content(List<String> texts, IntUnaryOperator codes) {
      this(texts, codes, new BitSet());
    }
  }

  private final String name;
  private final List<String> sample;
  private final Supplier<Content> loader;
  private final boolean hasBlanks;
  private final boolean hasUnsavedFormulas;
  private Content content;

  public Column(String name, Content content) {
    this(name, content.texts(), () -> content);
  }

  Column(String name, List<String> someTexts, Supplier<Content> loader) {
    this.name = name;
    this.sample =
        someTexts.stream()
            .filter(text -> !Cells.isNoReport(text))
            .distinct()
            .limit(SAMPLE)
            .toList();
    hasBlanks = someTexts.contains("");
    hasUnsavedFormulas = someTexts.contains(Rows.UNSAVED_FORMULA);
    this.loader = loader;
  }

  static Column constant(String name, String text) {
    return new Column(name, new Content(List.of(text), row -> 0));
  }

  /** A column whose rows come from several: for each row, which part and which of its rows. */
  static Column joined(
      String name, List<Column> parts, IntUnaryOperator part, IntUnaryOperator within) {
    List<String> texts = new ArrayList<>();
    BitSet repeats = new BitSet();
    int[] offsets = new int[parts.size()];
    for (int i = 0; i < offsets.length; i++) {
      int offset = texts.size();
      offsets[i] = offset;
      texts.addAll(parts.get(i).texts());
      parts.get(i).content().repeats().stream().forEach(code -> repeats.set(offset + code));
    }
    return new Column(
        name,
        new Content(
            texts,
            row ->
                offsets[part.applyAsInt(row)]
                    + parts.get(part.applyAsInt(row)).code(within.applyAsInt(row)),
            repeats));
  }

  /** Whether a row's cell is the lower part of a merged one, and so no value of its own. */
  public boolean isRepeat(int row) {
    return content().repeats().get(code(row));
  }

  boolean hasBlanks() {
    return hasBlanks;
  }

  public boolean hasUnsavedFormulas() {
    return hasUnsavedFormulas;
  }

  /** Refuses a column whose values a spreadsheet has yet to work out. */
  public void requireValues() {
    if (hasUnsavedFormulas) {
      throw new InputException(
          "The column "
              + Cells.quote(name)
              + " holds formulas that have no saved values. Open the workbook in a spreadsheet program, and save it again.");
    }
  }

  public String name() {
    return name;
  }

  /** The first distinct texts that are not blank. */
  public List<String> sample() {
    return sample;
  }

  /** Whether there are more distinct texts than the sample holds. */
  public boolean isVaried() {
    return sample.size() == SAMPLE;
  }

  /** Whether most of the distinct texts pass a test. Labels of totals are not counted. */
  public boolean mostly(Predicate<String> test) {
    List<String> failing = sample.stream().filter(test.negate()).toList();
    int passing = sample.size() - failing.size();
    return passing > 0 && passing >= failing.stream().filter(text -> !Term.TOTAL.is(text)).count();
  }

  public List<String> texts() {
    return content().texts();
  }

  public int code(int row) {
    return content().codes().applyAsInt(row);
  }

  public String text(int row) {
    return texts().get(code(row));
  }

  /** A function of the row that parses each distinct text only once. */
  public IntUnaryOperator map(ToIntFunction<String> parser) {
    int[] parsed = texts().stream().mapToInt(parser).toArray();
    return row -> parsed[code(row)];
  }

  /** The same column with each row repeated. */
  public Column repeated(int times) {
    return new Column(name, sample, () -> new Content(texts(), row -> code(row / times)));
  }

  private Content content() {
    if (content == null) {
      content = loader.get();
    }
    return content;
  }
}
