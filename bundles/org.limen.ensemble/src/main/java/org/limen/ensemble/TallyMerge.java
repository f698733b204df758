package org.limen.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.limen.ensemble.statistics.CourseSummary;
import org.limen.ensemble.statistics.Frequencies;

/**
 * Joins shards whose rows are the same times, and whose cells hold the tallies of their own runs. A
 * tally stands in the first of its output's columns, and the others are empty.
 */
final class TallyMerge {
  private final List<String[]> rows = new ArrayList<>();
  private final List<Frequencies[]> tallies = new ArrayList<>();
  private final long rowsOfEach;
  private long taken;

  TallyMerge(long rowsOfEach) {
    this.rowsOfEach = rowsOfEach;
  }

  /** Takes the rows of one shard after another, or throws an {@link IllegalArgumentException}. */
  void add(String line) {
    String[] cells = line.split(",", -1);
    int row = (int) (taken++ % rowsOfEach);
    if (row == rows.size()) {
      rows.add(
          Stream.of(cells)
              .map(cell -> Frequencies.isText(cell) ? "" : cell)
              .toArray(String[]::new));
      tallies.add(
          Stream.of(cells)
              .map(cell -> Frequencies.isText(cell) ? Frequencies.like(cell) : null)
              .toArray(Frequencies[]::new));
    }
    Frequencies[] own = tallies.get(row);
    if (cells.length != own.length) {
      throw new IllegalArgumentException("Other columns");
    }
    for (int column = 0; column < own.length; column++) {
      if (Frequencies.isText(cells[column]) != (own[column] != null)
          || own[column] != null && column + CourseSummary.SUFFIXES.size() > own.length) {
        throw new IllegalArgumentException("A tally is out of place");
      }
      if (own[column] != null) {
        own[column].add(cells[column]);
      }
    }
  }

  /** The lines of the whole table. */
  void write(DoubleFunction<String> format, Consumer<String> lines) {
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = rows.get(row);
      for (int column = 0; column < cells.length; column++) {
        if (tallies.get(row)[column] != null) {
          double[] numbers = CourseSummary.columns(tallies.get(row)[column]);
          for (int k = 0; k < numbers.length; k++) {
            cells[column + k] = Double.isFinite(numbers[k]) ? format.apply(numbers[k]) : "";
          }
        }
      }
      lines.accept(String.join(",", cells));
    }
  }
}
