package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Cells;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/** Makes one count of the rows of each period: adds up groups, and deals with duplicates. */
final class Merger {
  private final Table table;
  private final Timeline timeline;
  private final Entries entries;
  private final Groups groups;
  private final Dialogue dialogue;
  private final double[] values;
  private final BitSet duplicated = new BitSet();

  Merger(Table table, Timeline timeline, Entries entries, Groups groups, Dialogue dialogue) {
    this.table = table;
    this.timeline = timeline;
    this.entries = entries;
    this.groups = groups;
    this.dialogue = dialogue;
    values = entries.counts().clone();
  }

  CaseSeries merge() {
    String policy = dialogue.chosen(Choice.DUPLICATES).orElse("refuse");
    long[] order = new long[entries.size()];
    Arrays.setAll(order, i -> (long) entries.periods()[i] << Integer.SIZE | i);
    Arrays.sort(order);
    int[] series = Labels.of(groups.summed(), entries).ofRow();
    double[] counts = new double[timeline.size()];
    int[] parts = new int[timeline.size()];
    Arrays.fill(counts, Double.NaN);
    int next = 0;
    while (next < order.length) {
      int period = entries.periods()[(int) order[next]];
      Map<Integer, Integer> kept = new HashMap<>();
      for (; next < order.length && entries.periods()[(int) order[next]] == period; next++) {
        int entry = (int) order[next];
        kept.merge(series[entries.rows()[entry]], entry, (a, b) -> resolve(a, b, policy));
      }
      for (int entry : kept.values()) {
        if (!Double.isNaN(values[entry])) {
          counts[period] = (parts[period]++ == 0 ? 0 : counts[period]) + values[entry];
        }
      }
    }
    CaseSeries merged = new CaseSeries(timeline, counts);
    report(merged, parts, policy);
    return merged;
  }

  /** The entry that stands for two of the same period and series. */
  private int resolve(int first, int second, String policy) {
    duplicated.set(entries.periods()[first]);
    switch (policy) {
      case "last" -> {
        return second;
      }
      case "sum" ->
          values[first] =
              DoubleStream.of(values[first], values[second])
                  .filter(count -> !Double.isNaN(count))
                  .reduce(Double::sum)
                  .orElse(Double.NaN);
      case "refuse" -> refuseUnlessSame(first, second);
      default -> {
        return first;
      }
    }
    return first;
  }

  private void refuseUnlessSame(int first, int second) {
    int[] rows = entries.rows();
    String clash =
        table.at(rows[first])
            + " and "
            + table.place(rows[second])
            + " are both for "
            + timeline.describe(new Window(entries.periods()[first], entries.periods()[first]));
    Optional<Column> grouping = groups.between(rows[first], rows[second]);
    if (grouping.isPresent()) {
      throw askForSeries(grouping.get(), clash);
    }
    // Rows of one case each are a list of cases, and no copies.
    if (Double.compare(values[first], values[second]) != 0 || isListOfCases()) {
      throw dialogue.ask(
          Choice.DUPLICATES,
          clash
              + ", with the counts "
              + text(entries.counts()[first])
              + " and "
              + text(entries.counts()[second])
              + ". Choose rows with --where, or give --duplicates sum, first or last.",
          Choice.DUPLICATES.words());
    }
  }

  private boolean isListOfCases() {
    return Arrays.stream(values).allMatch(count -> count == 1);
  }

  private InputException askForSeries(Column column, String clash) {
    List<String> labels = RowFilter.labels(column, entries.rows());
    if (labels.isEmpty()) {
      return new InputException(clash + ".");
    }
    String name = Cells.quote(column.name());
    dialogue.offer(Choice.SUM, "Or add them all up.", List.of(column.name()));
    if (dialogue.chosen(Choice.BY).isEmpty()) {
      dialogue.offer(Choice.BY, "Or take each in turn.", List.of(column.name()));
    }
    String further =
        groups.summed().isEmpty() ? "" : " To add up over every column, give --duplicates sum.";
    return dialogue.ask(
        Choice.WHERE,
        "The file holds a series for each "
            + name
            + ". Choose one, as in "
            + Dialogue.flag(Choice.WHERE, column.name() + "=" + labels.getFirst())
            + ", or add them up with "
            + Dialogue.flag(Choice.SUM, column.name())
            + ". "
            + clash
            + ". The choices are "
            + Table.list(labels)
            + "."
            + further,
        RowFilter.conditions(column, entries.rows()));
  }

  private static String text(double count) {
    return Double.isNaN(count) ? "none" : Numbers.exact(count);
  }

  private void report(CaseSeries merged, int[] parts, String policy) {
    if (!duplicated.isEmpty()) {
      String periods = merged.describe(CaseSeries.runs(timeline.all(), duplicated::get));
      dialogue.decide(Choice.DUPLICATES, policy, "rows that differ would be refused");
      if ("refuse".equals(policy)) {
        dialogue.warn(
            "repeated-rows",
            "The same count is repeated for "
                + periods
                + ". It is used once; --duplicates sum adds the rows.");
      } else {
        dialogue.note("There is more than one row for " + periods + ".");
      }
    }
    int most = Arrays.stream(parts).max().orElse(0);
    var partial =
        CaseSeries.runs(timeline.all(), period -> parts[period] > 0 && parts[period] < most);
    if (!partial.isEmpty()) {
      dialogue.warn(
          "partial-sum",
          "The sum is of "
              + most
              + " series, but fewer have a count in "
              + merged.describe(partial)
              + ", so it may be too low there.");
    }
  }
}
