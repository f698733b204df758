package org.limen.bifurcation.branch;

import java.util.Arrays;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyState;

/**
 * A point of a {@link Curve}.
 *
 * @param place the parameters, then the unknowns that are present on the curve's face
 * @param tangent the direction of travel, of length 1 in the units
 * @param units of the parameters and the present states, with which the place begins
 * @param drift how fast each state changes along the tangent
 */
public record Point(
    SteadyState steady, double[] place, double[] tangent, double[] units, double[] drift) {

  /** The value of the first parameter. */
  public double value() {
    return place[0];
  }

  Point reversed() {
    return new Point(steady, place, Matrices.times(-1, tangent), units, Matrices.times(-1, drift));
  }

  /** The inner product of two changes of place, in this point's units. */
  double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < units.length; i++) {
      sum += a[i] / units[i] * (b[i] / units[i]);
    }
    return sum;
  }

  double length(double[] change) {
    return Math.sqrt(dot(change, change));
  }

  double cosine(double[] a, double[] b) {
    return dot(a, b) / length(a) / length(b);
  }

  /** The way to another place, without the past of an orbit, whose mesh may differ there. */
  double[] wayTo(double[] other) {
    return Matrices.plus(Arrays.copyOf(other, units.length), -1, place);
  }

  double distanceTo(Point other) {
    return length(wayTo(other.place));
  }

  /** The weights of the plane that stands at right angles to a direction. */
  double[] normalTo(double[] direction) {
    double[] normal = new double[units.length];
    Arrays.setAll(normal, i -> direction[i] / units[i] / units[i]);
    return normal;
  }
}
