package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
 *
 * <p>With delays, refinement makes the mesh of the past finer. Without, it cuts the period into
 * legs that each start from unknowns of their own (multiple shooting), which an unstable cycle
 * needs.
 */
public final class CycleProblem implements AutonomousProblem {
  /** A period this many times the guess is a wild step, and its run could take very long. */
  private static final double WILD = 1e4;

  /** The linear algebra of more unknowns would cost more than the runs. */
  private static final int MOST_UNKNOWNS_IN_LEGS = 200;

  /** How far from a guess of the period, as a share, its run may come back. */
  private static final double RETIMING = 0.1;

  private final Regime regime;
  private final PeriodMap map;
  private final Phase phase;
  private final double period;
  private final int refinement;
  private final int width;
  private final int legs;

  CycleProblem(Regime regime, int refinement, Phase phase, double period) {
    this(regime, new PeriodMap(regime, refinement, Propagator.TIGHT), refinement, phase, period);
  }

  private CycleProblem(Regime regime, PeriodMap map, int refinement, Phase phase, double period) {
    this.regime = regime;
    this.map = map;
    this.refinement = refinement;
    this.phase = phase;
    this.period = period;
    width = map.owners().length;
    boolean cut = refinement > 0 && map.isSmooth() && width == regime.totals().free().length;
    legs = cut ? Math.clamp(MOST_UNKNOWNS_IN_LEGS / width, 1, 2 << refinement) : 1;
  }

  /** For a cycle of about this period, with time 0 at the crest of one state's oscillation. */
  public static CycleProblem crestOf(int state, Regime regime, int refinement, double period) {
    return new CycleProblem(regime, refinement, new Phase.Harmonic(state, 1), period);
  }

  /** For the cycle that begins at a flip of this one. */
  public CycleProblem doubled() {
    return new CycleProblem(regime, map, refinement, phase.doubled(), 2 * period);
  }

  /** When, near the period of a guess in one leg, its run comes closest to its start again. */
  public Optional<Double> returnTime(double[] unknowns) {
    double time = periodOf(unknowns);
    if (legs > 1 || isTriggered()) {
      return Optional.empty();
    }
    double[] start = past(unknowns).now();
    double[] sizes = regime.typical(start);
    double[] closest = {Double.POSITIVE_INFINITY, time};
    Observer search =
        new Observer() {
          @Override
          public boolean step(Segment segment) {
            if (segment.end() > (1 - RETIMING) * time) {
              double distance =
                  IntStream.range(0, start.length)
                      .mapToDouble(
                          i -> Math.abs(segment.value(i, segment.end()) - start[i]) / sizes[i])
                      .sum();
              closest[1] = distance < closest[0] ? segment.end() : closest[1];
              closest[0] = Math.min(closest[0], distance);
            }
            return true;
          }
        };
    map.image(vectorOf(0, unknowns), (1 + RETIMING) * time, search);
    return Optional.of(closest[1]);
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
    return new CycleProblem(regime, map, refinement, phase, other);
  }

  @Override
  public CycleProblem at(Regime other, int finer) {
    return new CycleProblem(other, finer, phase, period);
  }

  @Override
  public double[] unknowns(Past past) {
    double[] unknowns = new double[1 + legs * width];
    unknowns[0] = period;
    double[] vector = map.vector(past);
    for (int leg = 0; leg < legs; leg++) {
      vector = leg == 0 ? vector : map.vector(map.image(vector, period / legs, Observer.NONE));
      System.arraycopy(vector, 0, unknowns, startOf(leg), width);
    }
    return unknowns;
  }

  @Override
  public Past past(double[] unknowns) {
    return map.past(vectorOf(0, unknowns));
  }

  @Override
  public int[] owners() {
    int[] own = map.owners();
    return IntStream.range(-1, legs * width).map(i -> i < 0 ? PERIOD : own[i % width]).toArray();
  }

  @Override
  public double[] sizes(double[] typical) {
    return IntStream.of(owners()).mapToDouble(i -> i == PERIOD ? period : typical[i]).toArray();
  }

  @Override
  public double[] residual(double[] unknowns) {
    double time = periodOf(unknowns);
    double[] residual = new double[unknowns.length];
    for (int leg = 0; leg < legs; leg++) {
      Phase.Gauge gauge = phase.gauge(time, leg * time / legs);
      double[] end = map.vector(map.image(vectorOf(leg, unknowns), time / legs, gauge));
      residual[0] += gauge.reading();
      double[] gap = Matrices.plus(end, -1, vectorOf(leg + 1, unknowns));
      System.arraycopy(gap, 0, residual, startOf(leg + 1), width);
    }
    return residual;
  }

  @Override
  public Linearisation linearise(double[] unknowns) {
    if (!map.isSmooth() || !(phase instanceof Phase.Harmonic harmonic)) {
      return PeriodMap.byDifferences(this, unknowns, regime);
    }
    double[] residual = new double[unknowns.length];
    double[][] jacobian = new double[unknowns.length][unknowns.length];
    for (int leg = 0; leg < legs; leg++) {
      addLeg(leg, harmonic, unknowns, residual, jacobian);
    }
    return new Linearisation(unknowns, residual, jacobian);
  }

  private void addLeg(
      int leg, Phase.Harmonic harmonic, double[] unknowns, double[] residual, double[][] jacobian) {
    double time = periodOf(unknowns);
    double[] vector = vectorOf(leg, unknowns);
    int states = regime.reference().length;
    List<Phase.SineCoefficient> gauges = new ArrayList<>();
    Linearisation inner =
        map.linearise(
            vector,
            time / legs,
            sizes -> {
              gauges.add(
                  new Phase.SineCoefficient(harmonic, time, leg * time / legs, states, sizes));
              return gauges.getLast();
            });
    residual[0] += gauges.getFirst().reading();
    jacobian[0][0] += gauges.getFirst().byPeriod();
    double[] slopes = gauges.stream().flatMapToDouble(Phase.SineCoefficient::slopes).toArray();
    System.arraycopy(slopes, 0, jacobian[0], startOf(leg), width);
    double[] velocity = velocity(vector, time / legs);
    for (int i = 0; i < width; i++) {
      int row = startOf(leg + 1) + i;
      residual[row] = inner.residual()[i] + (vector[i] - unknowns[row]);
      jacobian[row][0] = velocity[i] / legs;
      System.arraycopy(inner.jacobian()[i], 0, jacobian[row], startOf(leg), width);
      if (legs > 1) {
        jacobian[row][startOf(leg) + i] += 1;
        jacobian[row][row] = -1;
      }
    }
  }

  /** A shift along the cycle neither grows nor fades. Its multiplier of 1 is left out. */
  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    int[] block = IntStream.of(disturbed).filter(i -> i > 0 && i <= width).toArray();
    double[][] monodromy = monodromy(solution.jacobian(), block);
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

  private double[][] monodromy(double[][] jacobian, int[] block) {
    if (legs == 1) {
      return Matrices.shifted(Matrices.select(jacobian, block), 1);
    }
    double[][] product = Matrices.shifted(new double[block.length][block.length], 1);
    for (int leg = 0; leg < legs; leg++) {
      int offset = startOf(leg) - 1;
      int[] columns = IntStream.of(block).map(i -> offset + i).toArray();
      double[][] factor = new double[block.length][];
      for (int i = 0; i < block.length; i++) {
        factor[i] = Matrices.select(jacobian[startOf(leg + 1) - 1 + block[i]], columns);
      }
      product = Matrices.product(factor, product);
    }
    return product;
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

  /** The place among the unknowns of a leg's start. The last leg leads back to the first. */
  private int startOf(int leg) {
    return 1 + leg % legs * width;
  }

  private double[] vectorOf(int leg, double[] unknowns) {
    return Arrays.copyOfRange(unknowns, startOf(leg), startOf(leg) + width);
  }
}
