package org.limen.solver;

import java.util.Arrays;
import org.limen.model.Range;
import org.limen.solver.code.WideArray;
import org.limen.solver.delay.Echoes;
import org.limen.solver.delay.Past;
import org.limen.solver.method.Bounds;
import org.limen.solver.method.Polynomial;
import org.limen.solver.method.Step;

/**
 * The delayed reads of a run. A read is looked up a little inside the step in hand, so that at an
 * echo of a jump each step sees its own side of it, however the times were rounded.
 */
final class Delays {
  private static final long MOST_BYTES = 200L << 20;

  final Echoes echoes = new Echoes();

  final VaryingLags varying;
  private final Program program;
  private final double[] parameters;
  private final Prehistory prehistory;
  private final Past past;
  private final int[] stateOf;
  private final int[] columnOf;
  private final int[] cursor;
  private final VaryingLags.Code[] codes;

  /** Each lag; for one that varies, a bound below it in the step in hand, which is above 0. */
  private final double[] lags;

  private final double[] distinctLags;
  private final WideArray terms = new WideArray(2);
  private double shortest;
  private double longest;
  private double origin;
  private double earliestLookup;
  private double latestLookup;

  /** A guess at the step in hand, for the lags that are shorter than {@link #overlap}. */
  private Polynomial guess;

  private double overlap;

  Delays(Program program, double[] parameters) {
    this.program = program;
    this.parameters = parameters;
    prehistory = new Prehistory(program, parameters);
    stateOf = program.reads.stream().mapToInt(read -> read.state().index()).toArray();
    int[] kept = Arrays.stream(stateOf).distinct().sorted().toArray();
    past = new Past(kept);
    columnOf = Arrays.stream(stateOf).map(state -> Arrays.binarySearch(kept, state)).toArray();
    cursor = new int[stateOf.length];
    varying = new VaryingLags(program, parameters);
    codes = new VaryingLags.Code[stateOf.length];
    program.varyingLags.forEach((read, code) -> codes[read] = code);
    lags = new double[stateOf.length];
    distinctLags = new double[stateOf.length];
  }

  void reset(Run run, WideState start) {
    origin = run.from();
    overlap = 0;
    longest = 0;
    for (int k = 0; k < lags.length; k++) {
      lags[k] = parameters[program.lagSlots[k]];
      if (!(lags[k] >= 0 && Double.isFinite(lags[k]))) {
        throw Failures.badLag(program.reads.get(k), lags[k], origin);
      }
      longest = Math.max(longest, lags[k]);
    }
    double negligible = 8 * Times.rounding(run.to(), origin);
    for (int k = 0; k < lags.length; k++) {
      lags[k] = lags[k] > negligible ? lags[k] : 0;
      distinctLags[k] = lags[k];
    }
    Arrays.sort(distinctLags);
    int distinct = 0;
    for (double lag : distinctLags) {
      if (lag > (distinct == 0 ? 0 : distinctLags[distinct - 1])) {
        distinctLags[distinct++] = lag;
      }
    }
    shortest = distinct == 0 ? Double.POSITIVE_INFINITY : distinctLags[0];
    double reach = longest;
    varying.reset(origin);
    for (int read : varying.reads()) {
      Range bounds = varying.over(codes[read], origin, run.to());
      lags[read] = Math.max(bounds.low(), Double.MIN_NORMAL);
      shortest = Math.min(shortest, lags[read]);
      longest = Math.max(longest, bounds.high());
    }
    past.clear();
    echoes.reset(distinctLags, distinct, run.to());
    prehistory.reset(run, start, reach, echoes);
    // Jumps of the history whose echoes came before the start have left nothing to follow.
    echoes.pass(origin, 0);
  }

  /** The shortest lag above zero, or infinity. */
  double shortest() {
    return shortest;
  }

  /** Whether any lag follows the time. */
  boolean varies() {
    return !varying.isEmpty();
  }

  /** Whether a read moves with the state of the step in hand. */
  boolean followsState(int read) {
    return lags[read] == 0 || lags[read] < overlap;
  }

  /** Prepares to read within a step; those lags that reach into it read {@code estimate}. */
  void enter(Step step, Polynomial estimate) {
    guess = estimate;
    double nearest = shortest;
    if (varies() && step.size() > shortest) {
      for (int read : varying.reads()) {
        lags[read] =
            Math.max(varying.within(codes[read], step.start, step.end).low(), Double.MIN_NORMAL);
      }
      nearest = Double.POSITIVE_INFINITY;
      for (double lag : lags) {
        nearest = lag > 0 ? Math.min(nearest, lag) : nearest;
      }
    }
    overlap = step.size() > nearest + margin(step.end, 0) ? step.size() : 0;
    earliestLookup = step.start;
    latestLookup = step.end;
  }

  /** Whether the step in hand is longer than a lag. */
  boolean overlaps() {
    return overlap > 0;
  }

  /** Adds the step in hand to the past. */
  void record(Polynomial step) {
    overlap = 0;
    past.append(step, step.start() - longest - 2 * margin(step.start(), longest));
    if (past.bytes() > MOST_BYTES) {
      throw Failures.tooMuchPast(longest, step.start());
    }
  }

  /** Fills in the reads that follow the states in {@code x}, within the step in hand. */
  void read(double t, double[] x) {
    for (int k = 0; k < lags.length; k++) {
      double now = x[stateOf[k]];
      boolean present = isPresent(k, t);
      double value = present ? now : value(k, t);
      if (!present && lags[k] < overlap) {
        // Taking only the change over the lag from the guess makes a short lag converge at once.
        value += now - guess.value(stateOf[k], t);
      }
      x[program.states + k] = value;
    }
  }

  /** The same for states that may be scaled, whose true values lead {@code wide}. */
  void read(double t, double[] x, WideArray wide) {
    for (int k = 0; k < lags.length; k++) {
      int state = stateOf[k];
      boolean present = isPresent(k, t);
      if (present) {
        terms.copy(0, wide, state);
      } else {
        value(k, t, terms, 0);
      }
      if (!present && lags[k] < overlap) {
        guess.frame().widen(state, t - lag(k, t), x[state] - guess.value(state, t), terms, 1);
        terms.add(0, 0, 1, 1);
      }
      wide.copy(program.states + k, terms, 0);
      x[program.states + k] = terms.value(0);
    }
  }

  /** Fills in the reads as they are just before a time. */
  void readBefore(double t, double[] x) {
    readWithin(Double.NEGATIVE_INFINITY, t, t, x);
  }

  /** Fills in the reads as they are just after a time. */
  void readAfter(double t, double[] x) {
    readWithin(t, Double.POSITIVE_INFINITY, t, x);
  }

  /** The state that a read takes as it is now, or -1 if its lag is above zero. */
  int undelayedState(int read) {
    return lags[read] == 0 ? stateOf[read] : -1;
  }

  /** A read whose lag is above zero, within the step in hand. */
  double value(int read, double t) {
    double lookup = lookup(read, t);
    if (precedesRun(lookup)) {
      return prehistory.value(stateOf[read], Math.min(lookup, origin));
    }
    Polynomial piece = piece(read, lookup);
    double then = t - lag(read, t);
    return piece.frame().value(stateOf[read], then, stored(piece, read, then));
  }

  /** Writes the true value of a read whose lag is above zero, however small. */
  void value(int read, double t, WideArray out, int at) {
    double lookup = lookup(read, t);
    if (precedesRun(lookup)) {
      prehistory.value(stateOf[read], Math.min(lookup, origin), out, at);
    } else {
      Polynomial piece = piece(read, lookup);
      double then = t - lag(read, t);
      piece.frame().widen(stateOf[read], then, stored(piece, read, then), out, at);
    }
  }

  private boolean precedesRun(double lookup) {
    return lookup < origin || past.pieces() == 0 && overlap == 0;
  }

  private Polynomial piece(int read, double lookup) {
    if (overlap > 0 && lookup >= guess.start()) {
      return guess;
    }
    cursor[read] = past.find(lookup, cursor[read]);
    return past.piece(cursor[read]);
  }

  private double stored(Polynomial piece, int read, double time) {
    return piece.value(piece == guess ? stateOf[read] : columnOf[read], time);
  }

  /** Widens {@code bounds} to hold a read whose lag is above zero, within the recorded step. */
  void enclose(int read, double from, double to, Bounds bounds) {
    if (codes[read] != null) {
      // A lag that varies may read the past backwards.
      Prehistory.sample(t -> value(read, t), from, to, bounds);
      return;
    }
    double first = lookup(read, from);
    double last = lookup(read, to);
    if (first < origin) {
      prehistory.enclose(stateOf[read], first, Math.min(last, origin), bounds);
    }
    if (last >= origin) {
      int lastPiece = past.find(last, cursor[read]);
      double start = Math.max(from - lags[read], origin);
      for (int k = past.find(first, cursor[read]); k <= lastPiece; k++) {
        double end = k == lastPiece ? to - lags[read] : past.piece(k + 1).start();
        past.piece(k).enclose(stateOf[read], columnOf[read], start, Math.max(start, end), bounds);
        start = end;
      }
    }
  }

  private void readWithin(double earliest, double latest, double t, double[] x) {
    overlap = 0;
    earliestLookup = earliest;
    latestLookup = latest;
    read(t, x);
  }

  private double lookup(int read, double t) {
    double margin = margin(t, lags[read]);
    double inside = Math.max(earliestLookup + margin, Math.min(t, latestLookup - margin));
    return inside - lag(read, inside);
  }

  private double lag(int read, double t) {
    return codes[read] == null ? lags[read] : varying.at(codes[read], read, t);
  }

  private boolean isPresent(int read, double t) {
    return lag(read, t) == 0;
  }

  private double margin(double t, double lag) {
    return 2 * Times.rounding(t, Math.max(Math.abs(origin), lag));
  }
}
