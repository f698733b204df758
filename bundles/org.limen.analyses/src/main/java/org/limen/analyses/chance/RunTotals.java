package org.limen.analyses.chance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.limen.chance.runs.SamplePath;
import org.limen.ensemble.statistics.CourseSummary;
import org.limen.ensemble.statistics.Frequencies;

/** All that is kept of the stochastic runs. Its size does not grow with their number. */
final class RunTotals {
  private static final int PATHS = 8;
  private static final int MOST_VALUES = 50_000;

  final CourseSummary courses;
  final Frequencies finalSizes = new Frequencies(MOST_VALUES);
  final Frequencies eliminationTimes = new Frequencies(MOST_VALUES);

  /** The outputs of the first few runs. */
  final List<double[]> paths = new ArrayList<>();

  final BitSet blocked = new BitSet();
  final BitSet shortPulses = new BitSet();
  long runs;
  double drawn;
  double leapt;

  RunTotals(int times, int outputs) {
    courses = new CourseSummary(times, outputs);
  }

  void add(SamplePath path) {
    runs++;
    courses.add(path.values());
    finalSizes.add(path.infections());
    eliminationTimes.add(path.eliminationTime());
    if (paths.size() < PATHS) {
      paths.add(path.values());
    }
    blocked.or(path.blocked());
    shortPulses.or(path.shortPulses());
    drawn += path.drawn();
    leapt += path.leapt();
  }
}
