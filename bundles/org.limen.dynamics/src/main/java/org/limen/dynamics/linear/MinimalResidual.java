package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves with a linear map by the generalised conjugate residual method (Eisenstat, Elman and
 * Schultz 1983). It keeps its directions, so later right-hand sides cost few products.
 */
final class MinimalResidual {
  private static final int MOST_DIRECTIONS = 400;

  /** Newton's method then gains as many digits in a step, which is all that it can use. */
  private static final double TOLERANCE = 1e-7;

  /** A step that leaves more of the residual than this is no Newton step. */
  private static final double USABLE = 1e-2;

  /** What is left of an image that the earlier ones span, given the integrator's error. */
  private static final double DEPENDENT = 1e-12;

  private final UnaryOperator<double[]> map;
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();

  MinimalResidual(UnaryOperator<double[]> map) {
    this.map = map;
  }

  /** All NaN if there is no solution within reach. */
  double[] solve(double[] target) {
    double[] solution = new double[target.length];
    double[] residual = target;
    double size = Matrices.length(target);
    for (int k = 0; Matrices.length(residual) > TOLERANCE * size; k++) {
      // A residual that has stalled repeats the last direction, whose image then leads on.
      if (k == images.size() && !extend(residual) && (k == 0 || !extend(images.getLast()))) {
        break;
      }
      double share = Matrices.dot(images.get(k), residual);
      solution = Matrices.plus(solution, share, directions.get(k));
      residual = Matrices.plus(residual, -share, images.get(k));
    }
    return Matrices.length(residual) <= USABLE * size
        ? solution
        : Matrices.times(Double.NaN, solution);
  }

  private boolean extend(double[] along) {
    if (images.size() == Math.min(MOST_DIRECTIONS, along.length)) {
      return false;
    }
    double[] direction = Matrices.times(1 / Matrices.length(along), along);
    double[] image = map.apply(direction);
    double before = Matrices.length(image);
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < images.size(); i++) {
        double overlap = Matrices.dot(images.get(i), image);
        image = Matrices.plus(image, -overlap, images.get(i));
        direction = Matrices.plus(direction, -overlap, directions.get(i));
      }
    }
    double length = Matrices.length(image);
    if (!(length > DEPENDENT * before)) {
      return false;
    }
    images.add(Matrices.times(1 / length, image));
    directions.add(Matrices.times(1 / length, direction));
    return true;
  }
}
