package org.limen.tables.table;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;

/**
 * One column, stored as its distinct texts and a code for each row, so that each text is parsed
 * once. A column with very many distinct texts keeps a sample, and is read again if it is needed.
 */
public final class Column {
  private static final int SAMPLE = 500;

  /** The distinct texts, and for each row the index of its text. */
  public record Content(List<String> texts, IntUnaryOperator codes) {}

  private final String name;
  private final List<String> sample;
  private final Supplier<Content> loader;
  private Content content;

  public Column(String name, Content content) {
    this(name, content.texts(), () -> content);
  }

  Column(String name, List<String> someTexts, Supplier<Content> loader) {
    this.name = name;
    this.sample = someTexts.stream().filter(text -> !Cells.isNoReport(text)).limit(SAMPLE).toList();
    this.loader = loader;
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
