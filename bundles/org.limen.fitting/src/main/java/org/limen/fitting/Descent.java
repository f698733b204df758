package org.limen.fitting;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.limen.fitting.Likelihood.Point;
import org.limen.fitting.Likelihood.Slope;

/**
 * Fisher scoring with Levenberg's damping, in the unit box. Commons Math's least squares can only
 * clip at bounds, and stalls there; this takes an unknown out of the step while a bound holds it.
 *
 * @param held the unknown that stays where it is, or -1
 */
record Descent(Likelihood likelihood, int held, Penalty penalty) {
  private static final int MAX_STEPS = 300;
  private static final int MAX_TRIES = 14;
  private static final double LONGEST_STEP = 0.3;

  /** A gain in log-likelihood that is not worth a further step. */
  private static final double SETTLED = 1e-6;

  /** A gain that may be left when no step improves any more, as at the limit of accuracy. */
  private static final double NEARLY_SETTLED = 0.02;

  private static final double ROUGHLY_SETTLED = 0.1;
  private static final int ROUGH_STEPS = 25;

  /** A term that is added to the loss. */
  interface Penalty {
    Penalty NONE = position -> 0;

    double at(double[] position);

    default void addSlope(double[] position, Slope slope) {}
  }

  record End(Point point, boolean converged) {}

  static Descent free(Likelihood likelihood) {
    return new Descent(likelihood, -1, Penalty.NONE);
  }

  double objective(Point point) {
    return point.loss() + penalty.at(point.position());
  }

  End from(Point start) {
    return from(start, SETTLED, MAX_STEPS);
  }

  /** Near enough to a minimum to begin another search from. */
  Point roughlyFrom(Point start) {
    return from(start, ROUGHLY_SETTLED, ROUGH_STEPS).point();
  }

  private End from(Point start, double settled, int steps) {
    Point point = start;
    double objective = objective(point);
    double damping = 1;
    for (int step = 0; step < steps; step++) {
      Slope slope = likelihood.slope(point, held);
      penalty.addSlope(point.position(), slope);
      // A damping of 1 is a prior as wide as the box, so flat directions promise no false gain.
      double promised = gain(slope, step(point.position(), slope, 1));
      if (promised < settled) {
        return new End(point, true);
      }
      boolean improved = false;
      for (int attempt = 0; attempt < MAX_TRIES && !improved; attempt++) {
        double[] move = step(point.position(), slope, damping);
        Optional<Point> next = likelihood.at(moved(point.position(), move));
        double reached = next.map(this::objective).orElse(Double.POSITIVE_INFINITY);
        improved = reached < objective;
        boolean asPromised = objective - reached > 0.3 * gain(slope, move);
        damping =
            asPromised
                ? Math.max(1e-3, damping / 5)
                : improved ? 2 * damping : stiffer(damping, slope, move, attempt);
        if (improved) {
          point = next.orElseThrow();
          objective = reached;
        }
      }
      if (!improved) {
        if (promised < NEARLY_SETTLED || penalty != Penalty.NONE) {
          return new End(point, promised < NEARLY_SETTLED);
        }
        Point probed = probe(point);
        if (probed.loss() > point.loss() - SETTLED) {
          return new End(probed, true);
        }
        point = probed;
        objective = point.loss();
        damping = 1;
      }
    }
    return new End(point, false);
  }

  /** Tries each unknown alone, for where the slope misleads: at a kink, as pulse times make. */
  private Point probe(Point start) {
    Point best = start;
    for (double length = 1e-2; length > 1e-7; length /= 4) {
      for (int move = 0; move < 2 * start.position().length; move++) {
        double[] position = best.position().clone();
        position[move / 2] =
            Math.clamp(position[move / 2] + (move % 2 == 0 ? length : -length), 0, 1);
        double toBeat = best.loss();
        best =
            move / 2 == held
                ? best
                : likelihood.at(position).filter(next -> next.loss() < toBeat).orElse(best);
      }
    }
    return best;
  }

  /** More damping: enough to matter beside the curvature along the step that failed. */
  private static double stiffer(double damping, Slope slope, double[] move, int attempt) {
    double length = Arrays.stream(move).map(x -> x * x).sum();
    return Math.max(damping * (3 + attempt), length > 0 ? 0.3 * gain(slope, move) / length : 0);
  }

  private static double gain(Slope slope, double[] move) {
    double gain = 0;
    for (int j = 0; j < move.length; j++) {
      gain -= slope.gradient()[j] * move[j];
      for (int k = 0; k < move.length; k++) {
        gain -= move[j] * slope.information()[j][k] * move[k] / 2;
      }
    }
    return gain;
  }

  /** The move, shortened so that it ends at the first bound that it meets. */
  private static double[] moved(double[] position, double[] move) {
    double share = 1;
    for (int j = 0; j < move.length; j++) {
      double room = move[j] > 0 ? 1 - position[j] : position[j];
      share =
          move[j] == 0
              ? share
              : Math.min(share, Math.min(LONGEST_STEP, room + 1e-9) / Math.abs(move[j]));
    }
    double[] next = new double[move.length];
    for (int j = 0; j < move.length; j++) {
      move[j] *= share;
      next[j] = Math.clamp(position[j] + move[j], 0, 1);
    }
    return next;
  }

  private double[] step(double[] position, Slope slope, double damping) {
    int[] free =
        IntStream.range(0, position.length)
            .filter(j -> j != held && !isBlocked(position[j], -slope.gradient()[j]))
            .toArray();
    while (true) {
      double[] move =
          solve(
              slope.information(),
              Arrays.stream(slope.gradient()).map(g -> -g).toArray(),
              free,
              damping);
      int[] still = Arrays.stream(free).filter(j -> !isBlocked(position[j], move[j])).toArray();
      if (still.length == free.length) {
        return move;
      }
      free = still;
    }
  }

  private static boolean isBlocked(double position, double direction) {
    return (position <= 0 && direction < 0) || (position >= 1 && direction > 0);
  }

  /** Solves (information + damping) x = right among the free unknowns; the others get 0. */
  static double[] solve(double[][] information, double[] right, int[] free, double damping) {
    double[] solution = new double[right.length];
    if (free.length == 0) {
      return solution;
    }
    RealMatrix matrix = new Array2DRowRealMatrix(information, false).getSubMatrix(free, free);
    for (int j = 0; j < free.length; j++) {
      matrix.addToEntry(j, j, damping + 1e-13 * matrix.getEntry(j, j));
    }
    double[] part =
        new QRDecomposition(matrix, -1)
            .getSolver()
            .solve(new ArrayRealVector(Arrays.stream(free).mapToDouble(j -> right[j]).toArray()))
            .toArray();
    if (Arrays.stream(part).allMatch(Double::isFinite)) {
      IntStream.range(0, free.length).forEach(j -> solution[free[j]] = part[j]);
    }
    return solution;
  }
}
