package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.limen.solver.Observer;
import org.limen.solver.Segment;

/**
 * Watches a stretch of a run for signs that it repeats itself. Its landmarks are the firings of a
 * {@code when} pulse or, if none fires, the times at which one state rises through a level.
 */
final class Returns implements Observer {
  /** The most landmarks in one period. */
  static final int MOST_ROUNDS = 16;

  /** A relative swing below this may be the solver's error. */
  static final double STILL = 1e-6;

  /** A return that misses by more than this share of the swing is none. */
  private static final double NEAR = 0.1;

  /** A longer period is only worth a try if it fits this much better than the shorter ones. */
  private static final double BETTER = 0.3;

  private static final double STEADY_STATE_SCALE = 1e-3;
  private static final int MOST_EVALUATIONS = 200;

  private final double[] least;
  private final double[] greatest;
  private final double[] last;
  private final boolean[] rising;
  private final int[] reversals;
  private final Optional<Level> level;
  private final List<Landmark> crossings = new ArrayList<>();
  private final List<Landmark> firings = new ArrayList<>();
  private int pulse = -1;

  /** A value of a state. */
  record Level(int state, double value) {}

  /** A period after which the run nearly repeats, and the landmarks in it. */
  record Repeat(double period, int rounds, double miss) {}

  /** A stretch from one landmark to the next. */
  record Round(double from, double period) {}

  private record Landmark(double time, double[] state) {}

  Returns(double[] start, Optional<Level> level) {
    this.level = level;
    least = start.clone();
    greatest = start.clone();
    last = start.clone();
    rising = new boolean[start.length];
    reversals = new int[start.length];
  }

  @Override
  public boolean step(Segment segment) {
    level.ifPresent(watched -> noteCrossing(segment, watched));
    for (int i = 0; i < last.length; i++) {
      double value = segment.value(i, segment.end());
      if (value != last[i] && value > last[i] != rising[i]) {
        rising[i] = !rising[i];
        reversals[i]++;
      }
      last[i] = value;
      least[i] = Math.min(least[i], value);
      greatest[i] = Math.max(greatest[i], value);
    }
    return true;
  }

  @Override
  public boolean pulse(int fired, double t, double[] before, double[] after) {
    if (pulse < 0 || fired < pulse) {
      pulse = fired;
      firings.clear();
    }
    if (fired == pulse) {
      firings.add(new Landmark(t, Arrays.copyOf(after, last.length)));
    }
    return true;
  }

  /** The pulse whose firings are the landmarks, if any fired. */
  OptionalInt pulse() {
    return pulse < 0 ? OptionalInt.empty() : OptionalInt.of(pulse);
  }

  /** For the next stretch: the middle of the state that swings most, and has not just faded. */
  Optional<Level> nextLevel(Returns earlier) {
    return IntStream.range(0, last.length)
        .filter(i -> reversals[i] > 2 && lastingSwing(i, earlier) > STILL)
        .boxed()
        .max(Comparator.comparingDouble(i -> lastingSwing(i, earlier)))
        .map(i -> new Level(i, (least[i] + greatest[i]) / 2));
  }

  /** Shortest first. */
  List<Repeat> repeats() {
    List<Landmark> marks = pulse < 0 ? crossings : firings;
    List<Repeat> repeats = new ArrayList<>();
    int end = marks.size() - 1;
    double best = Double.POSITIVE_INFINITY;
    for (int rounds = 1; rounds <= MOST_ROUNDS && 2 * rounds <= end; rounds++) {
      double miss = 0;
      for (int mark = end; mark > end - rounds; mark--) {
        miss = Math.max(miss, miss(marks, mark, mark - rounds));
      }
      if (miss < NEAR && miss < BETTER * best && best > STILL) {
        repeats.add(
            new Repeat(marks.get(end).time() - marks.get(end - rounds).time(), rounds, miss));
      }
      best = Math.min(best, miss);
    }
    return repeats;
  }

  /** The first rounds that nearly close. Later ones may do so only because they have shrunk. */
  List<Round> closedRounds() {
    return IntStream.range(2, crossings.size())
        .filter(mark -> miss(crossings, mark, mark - 1) < NEAR)
        .mapToObj(mark -> crossings.subList(mark - 1, mark + 1))
        .map(
            ends ->
                new Round(ends.getFirst().time(), ends.getLast().time() - ends.getFirst().time()))
        .toList();
  }

  /** With delays the state alone tells little, so the time since the last landmark counts too. */
  private double miss(List<Landmark> marks, int one, int other) {
    double gap = marks.get(one).time() - marks.get(one - 1).time();
    double otherGap = marks.get(other).time() - marks.get(other - 1).time();
    double most = Math.abs(gap / otherGap - 1);
    for (int i = 0; i < last.length; i++) {
      double scale = greatest[i] - least[i] + STEADY_STATE_SCALE * size(i);
      double change = Math.abs(marks.get(one).state()[i] - marks.get(other).state()[i]);
      most = change > 0 ? Math.max(most, change / scale) : most;
    }
    return most;
  }

  private double lastingSwing(int state, Returns earlier) {
    double size = Math.max(size(state), earlier.size(state));
    return size > 0 ? (greatest[state] - least[state]) / size : 0;
  }

  private double size(int state) {
    return Math.max(greatest[state], -least[state]);
  }

  private void noteCrossing(Segment segment, Level watched) {
    double length = segment.end() - segment.start();
    if (segment.value(watched.state(), segment.start()) < watched.value()
        && segment.value(watched.state(), segment.end()) >= watched.value()) {
      double time =
          new BrentSolver(Math.ulp(1.0), STILL * STILL * length, 0)
              .solve(
                  MOST_EVALUATIONS,
                  t -> segment.value(watched.state(), t) - watched.value(),
                  segment.start(),
                  segment.end());
      double[] state = new double[last.length];
      segment.read(time, state);
      crossings.add(new Landmark(time, state));
    }
  }
}
