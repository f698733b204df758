package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.surveillance.reading.CaseReader.Place;
import org.limen.tables.cell.Cells;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Decision;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.ReadingListener;

/** Makes a series of each value of a column, such as each district. */
record Places(CaseRows rows, Dialogue dialogue) {
  private static final int MAX_PLACES = 20_000;
  private static final long MAX_COUNTS = 10_000_000;

  List<Place> read(Progress progress) {
    Column column = rows.table().column(dialogue.chosen(Choice.BY).orElseThrow());
    if (!rows.groups().candidates().contains(column)) {
      throw dialogue.ask(
          Choice.BY,
          Cells.quote(column.name())
              + " holds the time or the counts. --by takes a column of labels, such as places.",
          rows.groups().labelNames());
    }
    dialogue.decide(Choice.BY, column.name(), "", rows.groups().labelNames());
    Groups all = rows.groups().with(column);
    Entries parts = all.withoutTotals(rows.entries(), rows.count().isLineList(), dialogue);
    Labels labels = Labels.of(List.of(column), parts);
    if (labels.size() > MAX_PLACES || (long) labels.size() * rows.timeline().size() > MAX_COUNTS) {
      throw new InputException(
          "There are "
              + labels.size()
              + " values of "
              + Cells.quote(column.name())
              + " and "
              + rows.timeline().periods(rows.timeline().size())
              + ". The limits are 20,000 series and 10 million counts; choose rows with --where.");
    }
    // A small place shows too little, so the sum of all tells whether the counts are running
    // totals.
    RunningTotals.Mode mode = new SeriesMaker(rows, dialogue).mode(parts, all);
    List<Entries> each = labels.split(parts);
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < each.size(); i++) {
      progress.checkCancelled();
      progress.report(i / (double) each.size());
      if (each.get(i).timed().size() > 0) {
        places.add(place(labels.name(i), each.get(i), mode));
      }
    }
    return places;
  }

  private Place place(String name, Entries entries, RunningTotals.Mode mode) {
    Map<String, String> warnings = new LinkedHashMap<>();
    ReadingListener own =
        new ReadingListener() {
          @Override
          public void decided(Decision decision) {
            dialogue.listener().decided(decision);
          }

          @Override
          public void warned(String id, String text) {
            warnings.put(id, text);
          }
        };
    try {
      Counts counts =
          new SeriesMaker(rows, new Dialogue(dialogue.choices(), own, true))
              .make(entries, rows.groups(), Optional.of(mode));
      return new Place(name, Optional.of(counts), warnings);
    } catch (SeriesMaker.NoCounts e) {
      warnings.put("no-counts", e.getMessage());
      return new Place(name, Optional.empty(), warnings);
    }
  }
}
