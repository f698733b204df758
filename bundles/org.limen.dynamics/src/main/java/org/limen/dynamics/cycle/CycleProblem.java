package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.AutonomousProblem;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.PeriodMap;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Spectrum;
import org.limen.model.AnalysisException;
import org.limen.solver.Observer;
import org.limen.solver.Segment;

/**
 * A cycle that keeps its own time: a limit cycle, or the orbit of a {@code when} pulse. Its period
 * is the first unknown and its {@link Phase} the first equation. The others are those of an orbit.
 */
public final class CycleProblem implements AutonomousProblem {
  /** A period this many times the guess is a wild step, and its run could take very long. */
  private static final double WILD = 1e4;

  private final Regime regime;
  private final PeriodMap map;
  private final Phase phase;
  private final double period;

  CycleProblem(Regime regime, int refinement, Phase phase, double period) {
    this(regime, new PeriodMap(regime, refinement, Propagator.TIGHT), phase, period);
  }

  private CycleProblem(Regime regime, PeriodMap map, Phase phase, double period) {
    this.regime = regime;
    this.map = map;
    this.phase = phase;
    this.period = period;
  }

  /** For a cycle of about this period, with time 0 at the crest of one state's oscillation. */
  public static CycleProblem crestOf(int state, Regime regime, int refinement, double period) {
    return new CycleProblem(regime, refinement, new Phase.Harmonic(state, 1), period);
  }

  /** For the cycle that begins at a flip of this one. */
  public CycleProblem doubled() {
    return new CycleProblem(regime, map, phase.doubled(), 2 * period);
  }

  /** Whether a {@code when} pulse keeps the cycle going. */
  public boolean isTriggered() {
    return phase instanceof Phase.Firings;
  }

  /** How many rounds, or firings, it takes to close. */
  public int rounds() {
    return switch (phase) {
      case Phase.Harmonic harmonic -> harmonic.turns();
      case Phase.Firings firings -> firings.count();
    };
  }

  @Override
  public double period() {
    return period;
  }

  @Override
  public CycleProblem withPeriod(double other) {
    return new CycleProblem(regime, map, phase, other);
  }

  @Override
  public CycleProblem at(Regime other, int refinement) {
    return new CycleProblem(other, refinement, phase, period);
  }

  @Override
  public double[] unknowns(Past past) {
    return joined(period, map.vector(past));
  }

  @Override
  public Past past(double[] unknowns) {
    return map.past(withoutPeriod(unknowns));
  }

  @Override
  public int[] owners() {
    return IntStream.concat(IntStream.of(PERIOD), IntStream.of(map.owners())).toArray();
  }

  @Override
  public double[] sizes(double[] typical) {
    return joined(period, Matrices.select(typical, map.owners()));
  }

  @Override
  public double[] residual(double[] unknowns) {
    double[] vector = withoutPeriod(unknowns);
    Phase.Gauge gauge = phase.gauge(periodOf(unknowns));
    Past end = map.image(vector, unknowns[0], gauge);
    return joined(gauge.reading(), Matrices.plus(map.vector(end), -1, vector));
  }

  @Override
  public Linearisation linearise(double[] unknowns) {
    if (!map.isSmooth() || !(phase instanceof Phase.Harmonic harmonic)) {
      return PeriodMap.byDifferences(this, unknowns, regime);
    }
    double time = periodOf(unknowns);
    double[] vector = withoutPeriod(unknowns);
    int states = regime.reference().length;
    List<Phase.SineCoefficient> gauges = new ArrayList<>();
    List<double[]> disturbances = new ArrayList<>();
    Linearisation inner =
        map.linearise(
            vector,
            time,
            sizes -> {
              disturbances.add(sizes);
              gauges.add(new Phase.SineCoefficient(harmonic, time, states, 1 + sizes.length));
              return gauges.getLast();
            });
    double[][] jacobian = new double[unknowns.length][unknowns.length];
    jacobian[0][0] = gauges.getFirst().byPeriod();
    for (int run = 0, column = 1; run < gauges.size(); run++) {
      for (int block = 0; block < disturbances.get(run).length; block++) {
        jacobian[0][column++] = gauges.get(run).ofBlock(block + 1) / disturbances.get(run)[block];
      }
    }
    double[] velocity = velocity(vector, time);
    for (int row = 0; row < vector.length; row++) {
      jacobian[row + 1] = joined(velocity[row], inner.jacobian()[row]);
    }
    return new Linearisation(
        unknowns, joined(gauges.getFirst().reading(), inner.residual()), jacobian);
  }

  /** A shift along the cycle neither grows nor fades. Its multiplier of 1 is left out. */
  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    int[] block = IntStream.of(disturbed).filter(i -> i > 0).toArray();
    double[][] monodromy = Matrices.shifted(Matrices.select(solution.jacobian(), block), 1);
    double[] velocity = IntStream.of(block).mapToDouble(i -> solution.jacobian()[i][0]).toArray();
    double[] sizes = Matrices.select(sizes(regime.typical(past(solution.point()).now())), block);
    double[] weights = new double[block.length];
    Arrays.setAll(weights, i -> velocity[i] / sizes[i] / sizes[i]);
    double length = Matrices.dot(weights, velocity);
    int trivial = length > 0 ? 1 : 0;
    // Wielandt's deflation moves it to 0 and keeps the others, even at a fold, where one more is 1.
    for (int row = 0; row < block.length && trivial > 0; row++) {
      monodromy[row] = Matrices.plus(monodromy[row], -velocity[row] / length, weights);
    }
    List<Complex> multipliers =
        Eigenvalues.of(monodromy).stream()
            .sorted(Comparator.comparingDouble(Complex::abs).reversed())
            .limit(block.length - trivial)
            .toList();
    return map.meaningful(new Spectrum(multipliers, solution.point()[0]), trivial);
  }

  @Override
  public double[] curvature(double[] unknowns, double[] change) {
    throw new AnalysisException("The normal form of a branch point is not known on a cycle.");
  }

  /** How fast the image of a vector moves on as the period grows. */
  private double[] velocity(double[] vector, double time) {
    double[] slopes = new double[regime.reference().length];
    Observer lastSlopes =
        new Observer() {
          @Override
          public boolean step(Segment segment) {
            if (segment.end() == time) {
              Arrays.setAll(slopes, state -> segment.slope(state, time));
            }
            return true;
          }
        };
    return map.vector(map.image(vector, time, lastSlopes).slopes(slopes));
  }

  private double periodOf(double[] unknowns) {
    if (!(unknowns[0] > 0 && unknowns[0] < WILD * period)) {
      throw new AnalysisException("The cycle has no such period.");
    }
    return unknowns[0];
  }

  private static double[] withoutPeriod(double[] unknowns) {
    return Arrays.copyOfRange(unknowns, 1, unknowns.length);
  }

  private static double[] joined(double first, double[] rest) {
    double[] all = new double[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }
}
