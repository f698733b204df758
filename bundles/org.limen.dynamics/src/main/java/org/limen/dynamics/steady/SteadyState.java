package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** An equilibrium, or a periodic orbit or cycle at time 0 and after the pulses there. */
public record SteadyState(Slice slice, Past past, Spectrum spectrum) {
  private static final double NEUTRAL = 1e-9;
  private static final double SAME = 1e-6;

  /** At a multiple root, Newton's method stops with a multiplier much nearer to 1 than this. */
  private static final double REGULAR = 1e-3;

  /** The caller must not change the array. */
  public double[] state() {
    return past.now();
  }

  /** The orbit's period, or 0 for an equilibrium. */
  public double period() {
    return spectrum.period();
  }

  /** Whether every small disturbance fades. */
  public boolean isStable() {
    return spectrum.isStable() && !isNeutral();
  }

  /** Whether the strongest disturbance neither grows nor fades, to within rounding error. */
  public boolean isNeutral() {
    if (spectrum.values().isEmpty()) {
      return false;
    }
    Complex leading = spectrum.values().getFirst();
    return isZero(leading) || Math.abs(growth(0)) <= NEUTRAL * (period() > 0 ? 1 : leading.abs());
  }

  /** Whether it is an orbit so far from a line of them, or a fold, that it is plainly alone. */
  public boolean isFarFromSingular() {
    return period() > 0
        && spectrum.values().stream().allMatch(value -> value.subtract(1).abs() > REGULAR);
  }

  /** Whether its equations are singular, as on a whole line of steady states. */
  public boolean isDegenerate() {
    return spectrum.values().stream().anyMatch(this::isZero);
  }

  /**
   * The real part of an eigenvalue, or the logarithm of a multiplier's size, by its rank in the
   * spectrum. It is continuous along a branch, and positive where the disturbance grows.
   */
  public double growth(int rank) {
    if (rank >= spectrum.values().size()) {
      return -1;
    }
    Complex value = spectrum.values().get(rank);
    return period() > 0 ? Math.log(Math.max(value.abs(), 1e-3)) : value.getReal();
  }

  /** The number of independent disturbances that grow. */
  public int unstableDirections() {
    int count = 0;
    while (growth(count) > 0 && !isZero(spectrum.values().get(count))) {
      count++;
    }
    return count;
  }

  /** Whether any infected or invading compartment is occupied. */
  public boolean isInfected() {
    return slice.infected().stream().anyMatch(state -> past.largest(state) > 0);
  }

  /** The sum of the infected or invading compartments. */
  public double burden() {
    return slice.infected().stream().mapToDouble(state -> state()[state]).sum();
  }

  public boolean isNonNegative() {
    return Arrays.stream(state()).allMatch(value -> value >= 0);
  }

  /** Whether a finer mesh leaves it as it is. Only an orbit with delays has a mesh. */
  public boolean isResolved() {
    if (past.pieces().isEmpty()) {
      return true;
    }
    return slice
        .refined()
        .solve(past)
        .map(
            finer ->
                slice.isCycle() ? isSameCycle(finer, SAME / 3) : isNear(finer.state(), SAME / 3))
        .orElse(true);
  }

  /** On a mesh that is fine enough for its {@link Defect} not to show, or else on the finest. */
  public SteadyState resolved() {
    return past.pieces().isEmpty() || slice.isFinest() || Defect.of(this) < SAME / 10
        ? this
        : slice.refined().solve(past).map(SteadyState::resolved).orElse(this);
  }

  /** Whether the two are one equilibrium or orbit, which a long orbit may pass in another cycle. */
  public boolean isSameAs(SteadyState other) {
    if (slice.cycles() != other.slice.cycles() || slice.isCycle() != other.slice.isCycle()) {
      return false;
    }
    if (slice.isCycle()) {
      return isSameCycle(other, 10 * SAME);
    }
    return other.isNear(state(), SAME)
        || atEachPeriod().stream().anyMatch(point -> other.isNear(point, SAME));
  }

  /** The state at time 0 of each common period that it spans. */
  public List<double[]> atEachPeriod() {
    return periodByPeriod().stream().map(SteadyState::state).toList();
  }

  /** An orbit of several periods, cut into pieces of one period, for their extents. */
  public List<SteadyState> periodByPeriod() {
    Spectrum one = new Spectrum(spectrum.values(), period() / slice.cycles());
    Propagator propagator = slice.regime().propagator(Propagator.TIGHT);
    return Stream.iterate(past, earlier -> propagator.advance(earlier, 0, one.period()))
        .limit(slice.cycles())
        .map(each -> new SteadyState(slice, each, one))
        .toList();
  }

  /** Whether another state is this one, to within a share of each value. */
  public boolean isNear(double[] other, double share) {
    double[] own = state();
    double[] typical = slice.regime().typical(own);
    return IntStream.range(0, own.length)
        .allMatch(
            i -> Math.abs(own[i] - other[i]) <= share * Math.abs(own[i]) + 1e-13 * typical[i]);
  }

  /** By what does not depend on where time 0 lies: the period, and the mean of each state. */
  private boolean isSameCycle(SteadyState other, double share) {
    if (Math.abs(other.period() / period() - 1) > share) {
      return false;
    }
    Extent own = Extent.of(this);
    double[] means = Extent.of(other).mean();
    return IntStream.range(0, means.length)
        .allMatch(
            i ->
                Math.abs(own.mean()[i] - means[i])
                    <= share * Math.max(own.greatest()[i], -own.least()[i]));
  }

  private boolean isZero(Complex value) {
    if (period() > 0) {
      return value.subtract(1).abs() < 1e-11;
    }
    return value.abs()
        <= 1e-14 * spectrum.values().stream().mapToDouble(Complex::abs).max().orElse(0);
  }
}
