package org.limen.solver;

import java.util.ArrayList;
import java.util.List;

/** Warns, once for each, of compartments that turn negative in a model of infection. */
final class NegativeWatch {
  private static final int MOST_WARNINGS = 10;
  private static final int BISECTIONS = 50;

  private final Program program;
  private final Accuracy accuracy;
  private final boolean active;
  private final boolean[] excused;
  private final double[] negativeSince;
  private final boolean[] byPulse;
  private final List<String> warnings = new ArrayList<>();

  NegativeWatch(Program program, Accuracy accuracy) {
    this.program = program;
    this.accuracy = accuracy;
    active = program.model.invasion().isPresent();
    excused = new boolean[program.states];
    negativeSince = new double[program.states];
    byPulse = new boolean[program.states];
  }

  /** Begins a run. A state that starts below zero is taken to be no compartment. */
  void reset(double[] start) {
    warnings.clear();
    for (int i = 0; i < excused.length; i++) {
      excused[i] = start[i] < 0;
      negativeSince[i] = Double.NaN;
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void afterStep(Segment segment, double[] x) {
    for (int i = 0; active && i < excused.length; i++) {
      if (x[i] < 0 && !excused[i] && Double.isNaN(negativeSince[i])) {
        negativeSince[i] = crossing(segment, i);
        byPulse[i] = false;
      }
      judge(i, x[i]);
    }
  }

  void afterPulses(double t, double[] x) {
    for (int i = 0; active && i < excused.length; i++) {
      if (x[i] < 0 && Double.isNaN(negativeSince[i])) {
        negativeSince[i] = t;
        byPulse[i] = true;
      }
      judge(i, x[i]);
    }
  }

  private void judge(int state, double value) {
    if (value >= 0) {
      negativeSince[state] = Double.NaN;
    } else if (!excused[state] && -value > solverError(state)) {
      excused[state] = true;
      if (warnings.size() < MOST_WARNINGS) {
        warnings.add(
            program.stateName(state)
                + " turns negative at "
                + Times.text(negativeSince[state])
                + (byPulse[state] ? ": a pulse" : ": its equation")
                + " takes out more than it holds.");
      }
    }
  }

  private double solverError(int state) {
    return Math.min(10 * accuracy.scale.relative, 1e-3) * accuracy.peak(state)
        + 1e-13 * accuracy.overallPeak()
        + 10 * accuracy.scale.floor[state];
  }

  private static double crossing(Segment segment, int state) {
    double above = segment.start();
    double below = segment.end();
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = 0.5 * (above + below);
      if (segment.value(state, middle) < 0) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }
}
