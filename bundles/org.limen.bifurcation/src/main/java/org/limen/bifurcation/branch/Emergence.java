package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Spectrum;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/**
 * The small cycle that leaves a Hopf point, or the doubled orbit that leaves a flip. Its side is
 * measured on the new branch itself, which serves for delays and kinks as well.
 *
 * @param origin the special point, written as an orbit of the new kind
 * @param seed a point a little way along the new branch, heading away
 */
record Emergence(
    Special special, Point origin, Offshoots.Seed seed, Special.Criticality criticality) {
  private static final double LARGEST_AMPLITUDE = 0.1;
  private static final double SMALLEST_AMPLITUDE = 5e-4;
  private static final double SHRINKING = 3;

  /** A shift of the parameter by fewer units than this is the error of the solution. */
  private static final double NO_SHIFT = 1e-8;

  /** How well two amplitudes must agree on a parabola for both to count as small. */
  private static final double PARABOLIC = 0.3;

  /** The period changes by less than this share along the first steps. */
  private static final double SAME_PERIOD = 0.03;

  private static final double SAME_VALUE = 0.15;

  /** Empty if no branch was found that leans to either side, as in a linear model. */
  static Optional<Emergence> at(Curve parent, Special special) {
    try {
      return CriticalMode.of(parent, special)
          .flatMap(
              mode ->
                  leaving(parent, special, mode)
                      .or(() -> leaving(parent.widened(), special, mode)));
    } catch (AnalysisException undefinedThere) {
      parent.family().ordinary().regime().progress().checkCancelled();
      return Optional.empty();
    }
  }

  /** Whether a branch that has shrunk as far as this point ends here. */
  boolean isNear(Point end) {
    return end.steady().slice().cycles() == origin.steady().slice().cycles()
        && Math.abs(end.value() - origin.value()) < SAME_VALUE * origin.units()[0]
        && Math.abs(end.steady().period() / origin.steady().period() - 1) < SAME_PERIOD;
  }

  private static Optional<Emergence> leaving(Curve parent, Special special, CriticalMode mode) {
    Slice slice = mode.slice();
    Curve curve = parent.of(slice, mode.face());
    double[] centre = curve.equations().place(slice, mode.centre(), special.value());
    double[] direction = curve.equations().place(slice, mode.direction(), 0);
    double[] units = Arrays.copyOf(curve.equations().units(slice, centre), curve.holding(0).length);
    Spectrum neutral = new Spectrum(List.of(Complex.ONE), slice.problem().period());
    SteadyState still = new SteadyState(slice, slice.problem().past(mode.centre()), neutral);
    Point origin = new Point(still, centre, direction, units, new double[slice.size()]);
    double unit = 1 / origin.length(direction);
    Optional<Point> smallest = Optional.empty();
    for (double size = LARGEST_AMPLITUDE; size > SMALLEST_AMPLITUDE; size /= SHRINKING) {
      Optional<Point> found =
          curve
              .correct(
                  slice, Matrices.plus(centre, size * unit, direction), origin.normalTo(direction))
              .filter(point -> Math.abs(point.value() - origin.value()) > NO_SHIFT * units[0])
              .filter(point -> curve.family().orthant().contains(point.steady().state()));
      boolean parabolic =
          found.isPresent()
              && smallest.isPresent()
              && isParabolic(origin, smallest.get(), found.get())
              && found.get().steady().spectrum().values().stream()
                  .anyMatch(each -> each.subtract(1).abs() < PARABOLIC);
      smallest = found.isPresent() ? found : smallest;
      if (parabolic) {
        break;
      }
    }
    return smallest.flatMap(
        point ->
            criticality(parent, special, point.value())
                .map(
                    side ->
                        new Emergence(special, origin, new Offshoots.Seed(curve, point), side)));
  }

  private static boolean isParabolic(Point origin, Point larger, Point smaller) {
    double ratio = (larger.value() - origin.value()) / (smaller.value() - origin.value());
    return Math.abs(ratio / (SHRINKING * SHRINKING) - 1) < PARABOLIC;
  }

  /** Supercritical if the disturbance grows on the parent where the new orbit lies. */
  private static Optional<Special.Criticality> criticality(
      Curve parent, Special special, double value) {
    double[] guess = special.point().place().clone();
    guess[0] = value;
    return parent
        .near(special.point(), guess, parent.holding(0))
        .map(Point::steady)
        .flatMap(
            steady ->
                steady.spectrum().values().stream()
                    .min(
                        Comparator.comparingDouble(each -> each.subtract(special.critical()).abs()))
                    .map(each -> steady.period() > 0 ? each.abs() > 1 : each.getReal() > 0))
        .map(grows -> grows ? Special.Criticality.SUPERCRITICAL : Special.Criticality.SUBCRITICAL);
  }
}
