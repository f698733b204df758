package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Dialogue;

/** Recognises counts that are cumulative. */
record RunningTotals(CaseSeries series, Dialogue dialogue) {
  private static final int FEWEST_TO_SUSPECT = 8;
  private static final int FEWEST_TO_CONCLUDE = 15;
  private static final double SHARE_OF_REVISIONS = 0.05;

  /** A share of the earlier climb. New cases can slow towards their peak, but do not stay there. */
  private static final double PLATEAU = 0.2;

  /** Corrections that are more frequent than that may still be this small beside the whole rise. */
  private static final double SMALL_REVISIONS = 0.03;

  private static final double MOST_SMALL_REVISIONS = 0.2;

  /** The log of a chance that is too small for new cases to have fallen so seldom. */
  private static final double UNLIKELY = -9;

  enum Mode {
    NO,
    YES,
    YEARLY
  }

  Mode decide(boolean nameSaysSo) {
    int[] reported = series.reported(series.timeline().all());
    List<int[]> years = years(reported);
    String mode = "no";
    String reason = "the counts rise and fall";
    if (restartsEachYear(years, nameSaysSo)) {
      mode = "yearly";
      reason = "the counts only rise within each year, and then restart";
    } else if (nameSaysSo && (rises(reported) || reported.length < FEWEST_TO_SUSPECT)) {
      mode = "yes";
      reason = "the column's name says so";
    } else if (reported.length >= FEWEST_TO_CONCLUDE && rises(reported) && levelsOff(reported)) {
      mode = "yes";
      reason = "the counts only rise, and level off";
    } else if (reported.length >= FEWEST_TO_SUSPECT
        && rises(reported)
        && isDoubtful(reported)
        && dialogue.chosen(Choice.CUMULATIVE).isEmpty()) {
      throw dialogue.ask(
          Choice.CUMULATIVE,
          "The counts climb for "
              + series.timeline().periods(reported.length)
              + " as running totals do. Give --cumulative yes if they are, or --cumulative no if they are new cases.",
          Choice.CUMULATIVE.words());
    } else if (rises(reported) || nameSaysSo) {
      reason = "assumed";
      if ((nameSaysSo || reported.length >= FEWEST_TO_SUSPECT)
          && dialogue.chosen(Choice.CUMULATIVE).isEmpty()) {
        dialogue.warn(
            "maybe-running-totals",
            (nameSaysSo
                    ? "The column's name suggests running totals, but the counts often fall."
                    : "The counts hardly ever fall.")
                + " They are read as new cases; if they are running totals, give --cumulative yes.");
      }
    }
    String chosen = dialogue.chosen(Choice.CUMULATIVE).orElse(mode);
    dialogue.decide(Choice.CUMULATIVE, chosen, reason);
    if (!"no".equals(chosen) && dialogue.chosen(Choice.CUMULATIVE).isEmpty()) {
      dialogue.warn(
          "running-totals",
          "The counts are read as running totals, because "
              + reason
              + ". If they are new cases, give --cumulative no.");
    }
    return Mode.valueOf(chosen.toUpperCase(Locale.ROOT));
  }

  private List<int[]> years(int[] reported) {
    List<int[]> years = new ArrayList<>();
    Timeline timeline = series.timeline();
    int first = 0;
    for (int i = 1; i <= reported.length; i++) {
      if (i == reported.length || timeline.year(reported[i]) != timeline.year(reported[first])) {
        years.add(Arrays.copyOfRange(reported, first, i));
        first = i;
      }
    }
    return years;
  }

  private boolean restartsEachYear(List<int[]> years, boolean nameSaysSo) {
    long periods = years.stream().mapToInt(year -> year.length).sum();
    return years.size() > 1
        && (nameSaysSo || periods >= 2 * FEWEST_TO_SUSPECT)
        && years.stream().mapToLong(this::falls).sum() <= SHARE_OF_REVISIONS * periods
        && years.stream()
            .allMatch(
                year ->
                    series.count(year[year.length - 1]) >= series.count(year[0])
                        && !collapses(year))
        && years.stream().anyMatch(this::rises)
        && IntStream.range(1, years.size()).allMatch(i -> restarts(years.get(i - 1), years.get(i)));
  }

  private boolean restarts(int[] year, int[] next) {
    return series.count(next[0]) < 0.5 * series.count(year[year.length - 1]);
  }

  private boolean rises(int[] periods) {
    return periods.length > 1
        && series.count(periods[periods.length - 1]) > series.count(periods[0])
        && (falls(periods) <= SHARE_OF_REVISIONS * periods.length || hasOnlyCorrections(periods))
        && !collapses(periods);
  }

  /** Whether the falls are few, and far smaller than the chance swings of new cases would be. */
  private boolean hasOnlyCorrections(int[] periods) {
    double[] gains = gains(periods);
    double fallen = -Arrays.stream(gains).filter(gain -> gain < 0).sum();
    return falls(periods) <= Math.max(1, MOST_SMALL_REVISIONS * periods.length)
        && fallen <= SMALL_REVISIONS * Arrays.stream(gains).sum()
        && isTooSmooth(periods);
  }

  private double[] gains(int[] periods) {
    return IntStream.range(1, periods.length)
        .mapToDouble(i -> series.count(periods[i]) - series.count(periods[i - 1]))
        .toArray();
  }

  /** The second differences of Poisson counts have a median square of about 2.7 times the count. */
  private boolean isTooSmooth(int[] periods) {
    double[] gains = gains(periods);
    double[] bends =
        IntStream.range(Math.max(1, gains.length / 3), gains.length)
            .mapToDouble(
                i -> Math.pow(gains[i] - gains[i - 1], 2) / Math.max(1, series.count(periods[i])))
            .sorted()
            .toArray();
    return bends.length >= 4 && bends[bends.length / 2] < 0.3;
  }

  private boolean isDoubtful(int[] periods) {
    return levelsOff(periods)
        || fallsTooSeldom(periods)
        || (periods.length >= FEWEST_TO_CONCLUDE && climbsInJerks(periods));
  }

  /** Whether uneven gains, each small beside the noise of new cases, are yet never losses. */
  private boolean fallsTooSeldom(int[] periods) {
    double[] gains = gains(periods);
    long jerks =
        IntStream.range(1, gains.length - 1)
            .filter(i -> gains[i] < Math.min(gains[i - 1], gains[i + 1]) - 1)
            .count();
    double logChance = 0;
    for (int i = 0; i < gains.length; i++) {
      double noise = Math.sqrt(2 * Math.max(1, series.count(periods[i])));
      logChance += gains[i] < 0 ? 2 : Math.log((1 + Erf.erf(gains[i] / noise / Math.sqrt(2))) / 2);
    }
    return jerks > 0 && logChance < UNLIKELY && isTooSmooth(periods);
  }

  private long falls(int[] periods) {
    return IntStream.range(1, periods.length)
        .filter(i -> series.count(periods[i]) < series.count(periods[i - 1]))
        .count();
  }

  /** A running total may be revised down a little, but not by a fifth. */
  private boolean collapses(int[] periods) {
    return IntStream.range(1, periods.length)
        .anyMatch(i -> series.count(periods[i]) < 0.8 * series.count(periods[i - 1]));
  }

  /**
   * Whether the start, and the gain over the last third, are small beside the rest of the climb.
   */
  private boolean levelsOff(int[] periods) {
    int third = (periods.length - 1) / 3;
    int last = periods.length - 1;
    double[] gains =
        IntStream.range(0, 3)
            .mapToDouble(
                i ->
                    series.count(periods[last - i * third])
                        - series.count(periods[last - (i + 1) * third]))
            .toArray();
    return gains[0] < PLATEAU * Math.max(gains[1], gains[2])
        && series.count(periods[0]) < PLATEAU * series.count(periods[last]);
  }

  /**
   * Steady counts add up to a ragged straight line, where an outbreak's start is a smooth curve.
   */
  private boolean climbsInJerks(int[] periods) {
    double[] gains = gains(periods);
    long jerks =
        IntStream.range(1, gains.length).filter(i -> gains[i] < 0.9 * gains[i - 1]).count();
    int thirdLength = periods.length / 3;
    double third = series.count(periods[thirdLength]);
    double twoThirds = series.count(periods[2 * periods.length / 3]);
    double last = series.count(periods[periods.length - 1]);
    double lateGrowth = Math.log(last / twoThirds);
    // New cases start from a level that is many times their first gains; a running total does not.
    boolean fromNothing =
        series.count(periods[0]) <= 2.5 * (third - series.count(periods[0])) / thirdLength;
    boolean straight = third - series.count(periods[0]) >= 0.5 * (twoThirds - third);
    return fromNothing
        && straight
        && jerks >= 0.2 * gains.length
        && lateGrowth < 0.5 * Math.log(third / Math.max(1, series.count(periods[0])));
  }
}
