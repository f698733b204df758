package org.limen.planning.optimiser;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.planning.optimiser.SmoothProblem.Trial;

/** L-BFGS in the variables that no bound holds, with a line search that bends along the box. */
final class BoxDescent {
  /** The share of the promised fall that a step must give. */
  private static final double SUFFICIENT = 1e-4;

  /** A step after which the slope is still this share of what it was is too short. */
  private static final double STILL_STEEP = 0.9;

  /** Values are no more accurate than this, so below it only slopes can judge a step. */
  private static final double NOISE = 1e-10;

  /** The curvature in directions not yet tried is taken to be at worst so many times less. */
  static final double UNSEEN_SOFTNESS = 30;

  private static final int MOST_TRIES = 25;
  private static final int STALL_STEPS = 20;
  private static final double FIRST_SHARE = 0.2;

  private final SmoothProblem problem;
  private final double[] upper;
  private final Progress progress;
  private final Memory memory = new Memory();
  private int evaluationsLeft;
  private boolean stalled;

  /** A trial with the value that is being made least, whose size is about 1. */
  static final class Point {
    final Trial trial;
    final double value;
    private final double costWeight;
    private final double[] limitWeights;
    private double[] gradient;

    Point(Trial trial, double value, double costWeight, double[] limitWeights) {
      this.trial = trial;
      this.value = value;
      this.costWeight = costWeight;
      this.limitWeights = limitWeights;
    }

    double[] gradient() {
      if (gradient == null) {
        gradient = trial.slopes().of(costWeight, limitWeights);
        if (!Arrays.stream(gradient).allMatch(Double::isFinite)) {
          throw new AnalysisException("The slope of the cost or of a limit is not finite.");
        }
      }
      return gradient;
    }
  }

  BoxDescent(SmoothProblem problem, int evaluations, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    upper = problem.upper();
    evaluationsLeft = evaluations;
  }

  boolean isSpent() {
    return evaluationsLeft <= 0;
  }

  /** Whether the last descent ended because its steps gained nothing more. */
  boolean hasStalled() {
    return stalled;
  }

  double softness() {
    return memory.softness();
  }

  /** Forgets the curvature, as is due when the function has changed much. */
  void forget() {
    memory.clear();
  }

  /** Descends until the gap is small enough, or nothing more is gained. */
  Point descend(Trial start, Function<Trial, Point> merit, double enough) {
    Point here = merit.apply(start);
    double landmark = here.value;
    stalled = false;
    for (int steps = 1; !stalled && gap(here) > enough && !isSpent(); steps++) {
      Optional<Point> next = search(here, direction(here), merit);
      if (next.isPresent()) {
        memory.add(
            Vectors.difference(next.get().trial.point(), here.trial.point()),
            Vectors.difference(next.get().gradient(), here.gradient()));
        here = next.get();
      } else {
        stalled = !memory.clear();
      }
      if (steps % STALL_STEPS == 0) {
        stalled |= landmark - here.value < 0.1 * enough;
        landmark = here.value;
      }
    }
    return here;
  }

  /** What moving each variable downhill could gain, before its bound or the curvature stops it. */
  double gap(Point at) {
    double seen = memory.softness();
    double softness = UNSEEN_SOFTNESS * (stalled && seen > 0 ? seen : Math.max(seen, 1));
    return Arrays.stream(Optimiser.gains(at.trial.point(), upper, at.gradient(), softness)).sum();
  }

  private double[] direction(Point here) {
    double[] x = here.trial.point();
    double[] gradient = here.gradient();
    int[] free = IntStream.range(0, x.length).filter(i -> canMove(x, i, -gradient[i])).toArray();
    double[] move = memory.direction(gradient, free);
    if (move != null) {
      double[] first = move;
      int[] still = Arrays.stream(free).filter(i -> canMove(x, i, first[i])).toArray();
      move = still.length < free.length ? memory.direction(gradient, still) : move;
    }
    if (move == null) {
      double steepest =
          Arrays.stream(free).mapToDouble(i -> Math.abs(gradient[i]) / upper[i]).max().orElse(1);
      move = new double[x.length];
      for (int i : free) {
        move[i] = -gradient[i] * Math.min(1, FIRST_SHARE / steepest);
      }
    }
    return move;
  }

  private boolean canMove(double[] x, int i, double way) {
    return way > 0 ? x[i] < upper[i] : way < 0 && x[i] > 0;
  }

  private Optional<Point> search(Point here, double[] move, Function<Trial, Point> merit) {
    double[] x = here.trial.point();
    Point best = null;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int tries = 0; tries < MOST_TRIES && !isSpent(); tries++) {
      double[] there = Vectors.moved(x, move, length, upper);
      double[] step = Vectors.difference(there, x);
      double promised = Vectors.dot(here.gradient(), step);
      if (Arrays.equals(there, best == null ? x : best.trial.point())) {
        break;
      }
      Point next = promised < 0 ? tryPoint(there, merit, here, step) : null;
      if (next != null && falls(here, next, step) && (best == null || next.value <= best.value)) {
        best = next;
        if (Vectors.dot(next.gradient(), step) > STILL_STEEP * promised || tries > MOST_TRIES / 2) {
          break;
        }
        tooShort = length;
        length = Math.min(8 * length, 0.5 * (length + tooLong));
      } else {
        tooLong = length;
        double parabola =
            next == null ? 0.25 : -0.5 * promised / (next.value - here.value - promised);
        length =
            best != null ? 0.5 * (tooShort + length) : length * Math.clamp(parabola, 0.05, 0.5);
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean falls(Point here, Point next, double[] step) {
    double promised = Vectors.dot(here.gradient(), step);
    return next.value <= here.value + SUFFICIENT * promised
        || next.value <= here.value + NOISE
            && -promised < 100 * NOISE
            && Math.abs(Vectors.dot(next.gradient(), step)) < -STILL_STEEP * promised;
  }

  /** Null where the value, or a slope that will be needed, does not exist. */
  private Point tryPoint(double[] at, Function<Trial, Point> merit, Point from, double[] step) {
    progress.checkCancelled();
    evaluationsLeft--;
    try {
      Point point = merit.apply(problem.at(at));
      if (Double.isFinite(point.value) && falls(from, point, step)) {
        point.gradient();
      }
      return Double.isFinite(point.value) ? point : null;
    } catch (AnalysisException outsideTheDomain) {
      return null;
    }
  }
}
