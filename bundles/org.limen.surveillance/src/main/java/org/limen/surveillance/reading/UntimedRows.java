package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.Years;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;
import org.limen.tables.time.TimeColumns;

/** Accounts for rows that have a count and no time: totals, cases of unknown week, and slips. */
record UntimedRows(Table table, TimeColumns time, boolean lineList, Dialogue dialogue) {
  private static final int LONGEST_TIME = 30;
  private static final double SHARE_OF_SLIPS = 0.02;

  void account(Entries untimed, double timedTotal) {
    if (untimed.size() == 0) {
      return;
    }
    List<Column> columns =
        table.columns().stream().filter(c -> !c.isVaried() || time.includes(c)).toList();
    IntPredicate labelled =
        i ->
            namesLongerPeriod(timeText(untimed.rows()[i]))
                || columns.stream().anyMatch(c -> Term.TOTAL.is(c.text(untimed.rows()[i])));
    IntPredicate unlabelled =
        i -> untimed.counts()[i] == timedTotal && timeText(untimed.rows()[i]).isEmpty();
    Entries totals = untimed.keep(labelled.or(unlabelled));
    Entries unknown = untimed.keep(labelled.or(unlabelled).negate());
    // A long list of cases always has a few slips, and the warning below counts them.
    if (!lineList || unknown.total() > SHARE_OF_SLIPS * timedTotal) {
      Arrays.stream(unknown.rows()).forEach(this::refuseSlip);
    }
    if (unknown.total() != 0) {
      int first = unknown.keep(i -> unknown.counts()[i] != 0).rows()[0];
      dialogue.warn(
          "untimed-cases",
          Numbers.exact(unknown.total())
              + " cases have no date or week that can be read, and are left out; the first are on "
              + table.place(first)
              + ".");
    }
    if (totals.size() > 0 && !lineList) {
      compare(totals, timedTotal, unknown.total());
    }
  }

  /** A year or a quarter among months is their total. */
  private boolean namesLongerPeriod(String text) {
    return !lineList
        && time.kind() == TimeColumns.Kind.MONTHS
        && (Years.isYear(text) || Months.parseQuarter(text) != Dates.NONE);
  }

  private String timeText(int row) {
    return time.main().text(row);
  }

  private void refuseSlip(int row) {
    String text = timeText(row);
    if (text.length() <= LONGEST_TIME && text.chars().anyMatch(Character::isDigit)) {
      String year =
          time.kind() == TimeColumns.Kind.DATES || time.kind() == TimeColumns.Kind.YEARS
              ? ""
              : time.year().map(c -> " of " + Cells.quote(c.text(row))).orElse("");
      String expected = time.kind().one();
      throw new InputException(
          table.at(row)
              + ": "
              + Cells.quote(text)
              + year
              + " in the column "
              + Cells.quote(time.main().name())
              + " is not "
              + expected
              + " like the others.");
    }
  }

  private void compare(Entries totals, double timed, double unknown) {
    int last = totals.size() - 1;
    double stated = totals.counts()[last];
    String row = "The total on " + table.place(totals.rows()[last]);
    if (stated == timed || stated == timed + unknown || totals.total() == timed) {
      dialogue.note(row + " agrees with the rows, and is left out.");
    } else {
      dialogue.warn(
          "total-disagrees",
          row
              + " is "
              + Numbers.exact(stated)
              + ", but the rows add up to "
              + Numbers.exact(timed)
              + ". It is left out.");
    }
  }
}
