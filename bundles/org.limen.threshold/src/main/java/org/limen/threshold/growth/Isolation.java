package org.limen.threshold.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.model.Model;
import org.limen.solver.Tolerance;

/**
 * The linearised infection with the links between places cut, under pulses or seasons. Each place
 * has a factor of its own, so every run serves them all.
 */
final class Isolation {
  private static final Tolerance TOLERANCE = Tolerance.of(1e-8);

  /** A secant step this small leaves an error far below it. */
  private static final double CLOSE = 1e-5;

  private static final double FIRST_STEP = 0.3;
  private static final double LONGEST_STEP = 3;
  private static final int MOST_STEPS = 30;
  private static final int LARGEST_MATRIX = 16;

  /** A long-run average spans this many mean stays, and of the longest periods. */
  private static final double STAYS = 200;

  private static final double TURNS = 12;

  private final RareInfection infection;
  private final int[] owners;
  private final int[][] members;
  private final int offset;
  private final Model model;

  Isolation(RareInfection infection, int[] owners, int[][] members) {
    this.infection = infection;
    this.owners = owners;
    this.members = members;
    offset = infection.invasion().offset();
    model = infection.invasion().isolated(owners, members.length);
  }

  /**
   * Each place's divisor of new infections, by secants in its logarithm; 0 for all but the given
   * ones.
   */
  double[] r0(BitSet cycling) {
    double[] logs = new double[members.length];
    double[] steps = new double[members.length];
    double[] earlier = null;
    BitSet open = (BitSet) cycling.clone();
    for (int round = 0; round < MOST_STEPS && !open.isEmpty(); round++) {
      double[] rates = rates(Arrays.stream(logs).map(Math::exp).toArray());
      for (int place : open.stream().toArray()) {
        double slope =
            earlier == null ? Double.NaN : (rates[place] - earlier[place]) / steps[place];
        double step =
            slope > 0 && Double.isFinite(slope)
                ? -rates[place] / slope
                : Math.copySign(earlier == null ? FIRST_STEP : LONGEST_STEP, -rates[place]);
        steps[place] = Math.clamp(step, -LONGEST_STEP, LONGEST_STEP);
        logs[place] += steps[place];
        boolean hopeless = logs[place] > Math.log(Growth.LARGEST_FACTOR);
        cycling.set(place, !hopeless);
        open.set(place, !hopeless && Math.abs(step) > CLOSE);
      }
      earlier = rates;
    }
    return IntStream.range(0, logs.length)
        .mapToDouble(
            place -> open.get(place) ? Double.NaN : cycling.get(place) ? Math.exp(-logs[place]) : 0)
        .toArray();
  }

  private double[] rates(double[] factors) {
    double[] parameters =
        DoubleStream.concat(
                Arrays.stream(infection.parameters(RareInfection.Scaled.ALL, 1, 0, 0)),
                Arrays.stream(factors))
            .toArray();
    double stay = infection.atStart().longestStay();
    LinearRun run = new LinearRun(model, offset, parameters, TOLERANCE, stay, infection.progress());
    double period = infection.background().period();
    int largest = Arrays.stream(members).mapToInt(states -> states.length).max().orElseThrow();
    boolean quick =
        period > 0
            && period < STAYS * stay
            && model.delayedReads().isEmpty()
            && largest <= LARGEST_MATRIX;
    return quick ? byMatrices(run, period, largest) : byAverages(run, stay);
  }

  private double[] byMatrices(LinearRun run, double period, int largest) {
    List<LinearRun.Result> columns = new ArrayList<>();
    for (int column = 0; column < largest; column++) {
      double[] start = new double[owners.length];
      for (int[] states : members) {
        if (column < states.length) {
          start[states[column]] = 1;
        }
      }
      columns.add(run.advance(LinearRun.beside(infection.background().past(), start), 0, period));
    }
    double scale = columns.stream().mapToDouble(LinearRun.Result::logScale).max().orElseThrow();
    double[] rates = new double[members.length];
    for (int place = 0; place < rates.length; place++) {
      int[] states = IntStream.of(members[place]).map(state -> offset + state).toArray();
      double[][] transposed =
          columns.stream()
              .limit(states.length)
              .map(
                  end ->
                      Matrices.times(
                          Double.isFinite(scale) ? Math.exp(end.logScale() - scale) : 0,
                          Matrices.select(end.past().now(), states)))
              .toArray(double[][]::new);
      rates[place] = (Math.log(Eigenvalues.spectralRadius(transposed)) + scale) / period;
    }
    return rates;
  }

  /** The mean growth of each place, after a time in which it forgets the start. */
  private double[] byAverages(LinearRun run, double stay) {
    Window window = Window.of(infection, STAYS * stay, TURNS);
    Past past = LinearRun.beside(infection.background().past(), LinearRun.spread(owners.length));
    double[] sums = new double[members.length];
    double weights = 0;
    for (int k = 0; k < window.count(); k++) {
      LinearRun.Result next = run.advance(past, window.time(k), window.time(k + 1));
      double[] sizes = new double[members.length];
      Arrays.setAll(
          sizes,
          place ->
              IntStream.of(members[place])
                  .mapToDouble(state -> next.past().largest(offset + state))
                  .sum());
      double weight = window.weight(k);
      Arrays.setAll(
          sums,
          place ->
              weight == 0
                  ? sums[place]
                  : sums[place] + weight * (Math.log(sizes[place]) + next.logScale()));
      weights += weight;
      past =
          next.past()
              .map(
                  state ->
                      IntStream.range(0, state.length)
                          .mapToDouble(
                              i ->
                                  i < offset || state[i] == 0
                                      ? state[i]
                                      : state[i] / sizes[owners[i - offset]])
                          .toArray());
    }
    return Matrices.times(1 / (weights * window.stride()), sums);
  }
}
