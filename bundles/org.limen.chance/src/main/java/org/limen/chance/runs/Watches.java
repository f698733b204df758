package org.limen.chance.runs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Follows what must not be missed between rows: triggers, peaks, first times and elimination. */
final class Watches {
  private final RunState run;
  private final Drift drift;
  private final List<Readings.Question> questions;
  private final int triggers;
  private final int firstAnswer;
  private final boolean[] holding;
  private final double[] peaks;
  private final int[] infected;

  /** The triggers that have turned true, and whose pulses have yet to fire. */
  final BitSet triggered = new BitSet();

  /** The place among the infected states of one that was last seen occupied. */
  private int occupied;

  private double clearSince;

  Watches(RunState run, Drift drift) {
    this.run = run;
    this.drift = drift;
    questions = run.code.readings.questions;
    triggers = run.code.watched.size() - questions.size();
    firstAnswer = run.parameters.length - questions.size();
    holding = new boolean[triggers];
    peaks = new double[questions.size()];
    infected = run.code.infected.stream().toArray();
  }

  /** Begins a run, before the pulses at its start. */
  void reset() {
    Arrays.fill(holding, false);
    Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    Arrays.fill(run.parameters, firstAnswer, run.parameters.length, Double.POSITIVE_INFINITY);
    triggered.clear();
    clearSince = Double.NaN;
    answer(Readings.Kind.INITIAL);
  }

  /** Gives the questions of one kind their formulas' present values. */
  void answer(Readings.Kind kind) {
    for (int q = 0; q < peaks.length; q++) {
      if (questions.get(q).kind() == kind) {
        run.parameters[firstAnswer + q] = value(triggers + q);
      }
    }
  }

  /** Since when no infected state has had a member; NaN if one has. */
  double clearSince() {
    return clearSince;
  }

  /** Whether nothing needs noting while a watched formula stays within these bounds. */
  boolean isQuiet(int watch, double low, double high) {
    boolean decided = low == high || low > 0 || high < 0;
    if (watch < triggers) {
      return decided;
    }
    int q = watch - triggers;
    return switch (questions.get(q).kind()) {
      case PEAK, PEAK_TIME -> high <= peaks[q] || low == high;
      case FIRST -> decided || run.parameters[firstAnswer + q] <= run.t;
      case INITIAL, FINAL -> true;
    };
  }

  /** Notes the state as it is now. */
  void look() {
    lookForInfected();
    for (int k = 0; k < triggers; k++) {
      boolean holds = value(k) != 0;
      if (holds && !holding[k]) {
        triggered.set(k);
      }
      holding[k] = holds;
    }
    for (int q = 0; q < peaks.length; q++) {
      Readings.Kind kind = questions.get(q).kind();
      if (kind == Readings.Kind.PEAK || kind == Readings.Kind.PEAK_TIME) {
        notePeak(q, value(triggers + q), run.t);
      } else if (kind == Readings.Kind.FIRST
          && run.parameters[firstAnswer + q] > run.t
          && value(triggers + q) != 0) {
        run.parameters[firstAnswer + q] = run.t;
      }
    }
  }

  /** Notes a value that a question's formula has reached. */
  void notePeak(int question, double value, double time) {
    if (value > peaks[question]) {
      peaks[question] = value;
      run.parameters[firstAnswer + question] =
          questions.get(question).kind() == Readings.Kind.PEAK ? value : time;
    }
  }

  /** The value of a question's formula. */
  double asked(int question) {
    return value(triggers + question);
  }

  private double value(int watch) {
    if (run.code.steering.length > 0) {
      drift.advance();
    }
    return run.value(run.code.events + watch);
  }

  private void lookForInfected() {
    for (int tried = 0; tried < infected.length; tried++) {
      if (run.x[infected[occupied]] > 0) {
        clearSince = Double.NaN;
        return;
      }
      occupied = occupied + 1 < infected.length ? occupied + 1 : 0;
    }
    if (Double.isNaN(clearSince)) {
      clearSince = run.t;
    }
  }
}
