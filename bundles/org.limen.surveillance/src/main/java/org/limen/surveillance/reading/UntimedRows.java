package org.limen.surveillance.reading;

import java.util.List;
import java.util.function.IntPredicate;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.surveillance.table.Cells;
import org.limen.surveillance.table.Column;
import org.limen.surveillance.table.Table;
import org.limen.surveillance.table.Term;

/** Accounts for rows that have a count and no time: totals, cases of unknown week, and slips. */
record UntimedRows(Table table, TimeColumns time, Dialogue dialogue) {
  private static final int LONGEST_TIME = 30;

  void account(Entries untimed, double timedTotal) {
    if (untimed.size() == 0) {
      return;
    }
    List<Column> columns =
        table.columns().stream().filter(c -> !c.isVaried() || time.includes(c)).toList();
    IntPredicate labelled =
        i -> columns.stream().anyMatch(c -> Term.TOTAL.is(c.text(untimed.rows()[i])));
    IntPredicate unlabelled =
        i -> untimed.counts()[i] == timedTotal && timeText(untimed.rows()[i]).isEmpty();
    Entries totals = untimed.keep(labelled.or(unlabelled));
    Entries unknown = untimed.keep(labelled.or(unlabelled).negate());
    for (int row : unknown.rows()) {
      refuseSlip(row);
    }
    if (unknown.total() != 0) {
      int first = unknown.keep(i -> unknown.counts()[i] != 0).rows()[0];
      dialogue.warn(
          Numbers.exact(unknown.total())
              + " cases have no date or week and are left out; the first are on line "
              + table.line(first)
              + ".");
    }
    if (totals.size() > 0) {
      compare(totals, timedTotal, unknown.total());
    }
  }

  private String timeText(int row) {
    return time.main().text(row);
  }

  private void refuseSlip(int row) {
    String text = timeText(row);
    if (text.length() <= LONGEST_TIME && text.chars().anyMatch(Character::isDigit)) {
      String year =
          time.kind() == TimeColumns.Kind.DATES
              ? ""
              : time.year().map(c -> " of " + Cells.quote(c.text(row))).orElse("");
      String expected =
          time.kind() == TimeColumns.Kind.WEEKS
              ? "a week"
              : time.kind() == TimeColumns.Kind.NUMBERS ? "a whole number" : "a date";
      throw new InputException(
          "Line "
              + table.line(row)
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
    String row = "The total on line " + table.line(totals.rows()[last]);
    if (stated == timed || stated == timed + unknown || totals.total() == timed) {
      dialogue.note(row + " agrees with the rows, and is left out.");
    } else {
      dialogue.warn(
          row
              + " is "
              + Numbers.exact(stated)
              + ", but the rows add up to "
              + Numbers.exact(timed)
              + ". It is left out.");
    }
  }
}
