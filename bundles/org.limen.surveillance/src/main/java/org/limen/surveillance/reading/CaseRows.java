package org.limen.surveillance.reading;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Step;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.FileOpener;
import org.limen.tables.table.Table;
import org.limen.tables.table.WideLayout;
import org.limen.tables.time.RowTimes;
import org.limen.tables.time.TimeColumns;

/**
 * The chosen rows of a case file, each with its period and count, before any are added up.
 *
 * @param timeline of the periods that single rows cover
 * @param step what a count of the result covers
 * @param spill the cells past the header's last name, where a stray separator pushes them
 */
record CaseRows(
    Table table,
    TimeColumns time,
    CountColumn count,
    Timeline timeline,
    Step step,
    Entries entries,
    Groups groups,
    Optional<Column> spill) {
  /** As a value of --sum or --by, the columns of counts, where each is a place of its own. */
  private static final String COLUMNS = "columns";

  private static final int DAYS_BEHIND = 14;

  /** Years of Nepal's calendar, which look like Gregorian ones that are yet to come. */
  private static final int FIRST_DOUBTFUL_YEAR = 2065;

  private static final int LAST_DOUBTFUL_YEAR = 2100;

  static CaseRows of(CaseReader reader, Dialogue dialogue, Progress progress) {
    FileOpener.Opened opened = new FileOpener(reader.file(), dialogue, progress).open();
    progress.report(0.5);
    Table table = stackPlaces(opened.table(), dialogue);
    TimeColumns time = TimeColumns.find(table, dialogue);
    RowFilter filter = RowFilter.apply(table, dialogue);
    List<Column> labels =
        Stream.of(Choice.SUM, Choice.BY)
            .flatMap(choice -> dialogue.choices().all(choice).stream())
            .map(table::column)
            .toList();
    Predicate<Column> taken =
        c ->
            time.includes(c)
                || filter.names(c)
                || labels.contains(c)
                || opened.spill().orElse(null) == c;
    CountColumn count = CountColumn.find(table, time, taken, dialogue);
    int[] rows = filter.rows();
    double[] counts = count.read(table, rows, dialogue);
    progress.checkCancelled();
    Placement placement = Placement.of(table, time, rows, counts, count.isLineList(), dialogue);
    progress.checkCancelled();
    Timeline whole = placement.timeline();
    warnOfOtherEra(whole, dialogue);
    Step step =
        Collections.max(
            List.of(
                dialogue.chosen(Choice.STEP).map(Step::of).orElse(whole.step()), reader.finest()));
    int last =
        reader
            .until()
            .map(text -> Coarsening.of(whole, step).lastIn(text))
            .orElse(whole.size() - 1);
    Entries all = new Entries(rows, placement.periods(), counts, placement.fragments());
    Entries entries = all.keep(i -> all.periods()[i] <= last);
    List<Column> others =
        table.columns().stream()
            .filter(c -> !time.includes(c) && !count.columns().contains(c))
            .toList();
    Groups groups = Groups.find(table, others, filter, dialogue);
    return new CaseRows(
        table,
        time,
        count,
        whole.part(new Window(0, last)),
        step,
        entries,
        opened.wasWide() && dialogue.chosen(Choice.BY).isEmpty()
            ? groups.withOwnTotal(entries, dialogue)
            : groups,
        opened
            .spill()
            .filter(spill -> !count.columns().contains(spill) && table == opened.table()));
  }

  private static Table stackPlaces(Table table, Dialogue dialogue) {
    if (!(dialogue.choices().is(Choice.SUM, COLUMNS) || dialogue.choices().is(Choice.BY, COLUMNS))
        || !table.matching(COLUMNS).isEmpty()) {
      return table;
    }
    TimeColumns time = TimeColumns.find(table, dialogue.silent());
    List<Column> places =
        table.columns().stream().filter(c -> !time.includes(c) && CountColumn.mayCount(c)).toList();
    if (places.isEmpty()) {
      throw new InputException(
          "No column holds counts. The columns are " + Table.list(table.names()) + ".");
    }
    dialogue.note(
        "Each of these columns is a series of counts: "
            + Table.list(places.stream().map(Column::name).toList())
            + ".");
    return WideLayout.byName(table, places, COLUMNS);
  }

  private static void warnOfOtherEra(Timeline timeline, Dialogue dialogue) {
    if (timeline.year(0) >= FIRST_DOUBTFUL_YEAR && timeline.year(0) <= LAST_DOUBTFUL_YEAR) {
      dialogue.warn(
          "other-era",
          "The counts start in "
              + timeline.year(0)
              + ". If that is a year of another calendar, such as Nepal's, convert the dates first.");
    }
  }

  /**
   * Says so if the chosen rows stop well before the rest of the file, and so are not the latest.
   */
  void warnIfOthersRunOn(Dialogue dialogue) {
    if (!timeline.isDated()
        || dialogue.chosen(Choice.WHERE).isEmpty()
        || entries.size() == table.rows()) {
      return;
    }
    int[] times;
    try {
      times =
          RowTimes.read(
                  table,
                  time,
                  IntStream.range(0, table.rows()).toArray(),
                  row -> true,
                  dialogue.silent())
              .times();
    } catch (InputException faultOfOtherRows) {
      return;
    }
    int lastChosen = Arrays.stream(entries.rows()).map(row -> times[row]).max().orElseThrow();
    int[] later =
        Arrays.stream(times)
            .filter(day -> day > lastChosen + Math.max(DAYS_BEHIND, 2 * timeline.step().meanDays()))
            .toArray();
    // One or two later rows are as likely to be mistyped.
    if (later.length > 2) {
      dialogue.warn(
          "ends-early",
          "The chosen rows end in "
              + timeline.label(timeline.size() - 1)
              + ", but others run to "
              + LocalDate.ofEpochDay(Arrays.stream(later).max().orElseThrow())
              + ". Since then there were no cases, or no reports, or the label changed.");
    }
  }
}
