package org.limen.scenario;

import java.util.ArrayList;
import java.util.List;

/** One row of a {@link Table}. Rows of numbers stay unboxed, since there may be millions. */
public final class Row {
  private final double[] numbers;
  private final List<Data> cells;

  private Row(double[] numbers, List<Data> cells) {
    this.numbers = numbers;
    this.cells = cells;
  }

  /** A row of numbers, copied. NaN is an empty cell. */
  public static Row of(double... numbers) {
    return new Row(numbers.clone(), List.of());
  }

  /** A row of numbers, texts, flags and missing values. */
  public static Row of(List<Data> cells) {
    return new Row(cells.stream().mapToDouble(Data::number).toArray(), List.copyOf(cells));
  }

  /** With one more cell, at a column. */
  Row with(int column, Data cell) {
    List<Data> all = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      all.add(cell(k));
    }
    all.add(column, cell);
    return of(all);
  }

  /** The number of cells. */
  public int size() {
    return numbers.length;
  }

  /** A cell as a number, or NaN if it holds none. */
  public double number(int column) {
    return numbers[column];
  }

  /** A cell. */
  public Data cell(int column) {
    return cells.isEmpty() ? Data.of(numbers[column]) : cells.get(column);
  }
}
