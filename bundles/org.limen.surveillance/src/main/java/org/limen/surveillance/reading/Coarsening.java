package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.table.Dialogue;

/**
 * Adds up days, weeks or months into the longer periods that the user asked for. A week goes whole
 * to the month or year that holds most of it.
 *
 * @param periodOf for each of the finer periods, the longer one that holds it
 */
record Coarsening(Timeline fine, Timeline coarse, int[] periodOf) {
  private static final int MIDWEEK = 3;

  static Coarsening of(Timeline fine, Step step) {
    int[] periodOf = IntStream.range(0, fine.size()).toArray();
    if (!step.isLongerThan(fine.step())) {
      return new Coarsening(fine, fine, periodOf);
    }
    if (!fine.isDated()) {
      // Numbered days make weeks from day 1, or from day 0 if there is one.
      int origin = Math.min(1, fine.position(0));
      int first = (fine.position(0) - origin) / 7;
      Arrays.setAll(periodOf, i -> (fine.position(i) - origin) / 7 - first);
      return new Coarsening(
          fine, Timeline.numbered(first + 1, step, periodOf[fine.size() - 1] + 1), periodOf);
    }
    WeekCalendar calendar = fine.calendar().orElseThrow();
    int inset = fine.step() == Step.WEEK ? MIDWEEK : 0;
    List<Integer> bounds =
        new ArrayList<>(List.of(step.startOf(fine.position(0) + inset, calendar)));
    for (int i = 0; i < periodOf.length; i++) {
      while (bounds.getLast() <= fine.position(i) + inset) {
        bounds.add(step.after(bounds.getLast(), 1));
      }
      periodOf[i] = bounds.size() - 2;
    }
    IntUnaryOperator onGrid =
        day -> inset == 0 ? day : day + inset - Math.floorMod(day + inset - fine.position(0), 7);
    return new Coarsening(
        fine,
        Timeline.dated(bounds.stream().mapToInt(onGrid::applyAsInt).toArray(), step, calendar),
        periodOf);
  }

  /** The last of the finer periods that lies in the longer one of this name or date. */
  int lastIn(String text) {
    // A day is the last that may be read, even where its week or month runs on.
    if (fine.step() == Step.DAY && Dates.isDate(text)) {
      return fine.period(text, false);
    }
    int period = coarse.period(text, true);
    return IntStream.range(0, periodOf.length)
        .filter(i -> periodOf[i] <= period)
        .max()
        .orElseThrow();
  }

  /**
   * @param core the finer periods that are not strays
   */
  Counts apply(CaseSeries series, Window core, Dialogue dialogue) {
    if (coarse == fine) {
      return new Counts(series, series.part(core));
    }
    double[] counts = new double[coarse.size()];
    double[] uncovered = new double[coarse.size()];
    Arrays.fill(counts, Double.NaN);
    Arrays.setAll(uncovered, coarse::days);
    for (int i : series.reported(fine.all())) {
      int period = periodOf[i];
      counts[period] = (Double.isNaN(counts[period]) ? 0 : counts[period]) + series.count(i);
      uncovered[period] -= i >= core.first() && i <= core.last() ? fine.days(i) : 0;
    }
    CaseSeries summed = new CaseSeries(coarse, counts);
    Window kept = new Window(periodOf[core.first()], periodOf[core.last()]);
    // A file of working days lacks the same two in every week, and those weeks are whole.
    double usual =
        IntStream.range(kept.first() + 1, kept.last())
            .mapToDouble(i -> uncovered[i])
            .min()
            .orElse(0);
    IntPredicate isPart = i -> uncovered[i] > usual && !summed.isMissing(i);
    IntPredicate isPartEnd = isPart.and(i -> i == kept.first() || i == kept.last());
    tell(
        summed,
        CaseSeries.runs(kept, isPartEnd),
        CaseSeries.runs(kept, isPart.and(isPartEnd.negate())),
        dialogue);
    return new Counts(
        summed, summed.map(i -> isPartEnd.test(i) ? Double.NaN : counts[i]).part(kept));
  }

  private void tell(
      CaseSeries summed, List<Window> partEnds, List<Window> holed, Dialogue dialogue) {
    dialogue.note("The " + fine.unit() + "s are added up into " + coarse.unit() + "s.");
    if (fine.step() == Step.WEEK) {
      dialogue.warn(
          "whole-weeks",
          "Each week goes whole to the "
              + coarse.unit()
              + " that holds most of its days, so the "
              + coarse.unit()
              + "s differ in length by a week.");
    }
    if (!partEnds.isEmpty()) {
      dialogue.warn(
          "part-period",
          "The rows cover only a part of "
              + summed.describe(partEnds)
              + ". Such a count is too low, and estimates leave it out.");
    }
    if (!holed.isEmpty()) {
      dialogue.warn(
          "sum-over-gaps",
          "Some "
              + fine.unit()
              + "s have no count in "
              + summed.describe(holed)
              + ", so the sum may be too low there.");
    }
  }
}
