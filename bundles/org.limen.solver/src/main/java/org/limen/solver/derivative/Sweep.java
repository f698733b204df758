package org.limen.solver.derivative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.solver.delay.Past;
import org.limen.solver.method.DormandPrince;
import org.limen.solver.method.Equations;
import org.limen.solver.method.ErrorScale;
import org.limen.solver.method.Linearisation;
import org.limen.solver.method.Polynomial;
import org.limen.solver.method.Radau;
import org.limen.solver.method.SparsePattern;
import org.limen.solver.method.Step;
import org.limen.solver.method.Stepper;
import org.limen.solver.store.Trajectory;

/**
 * Integrates a linear system along a stored run, in a time that runs forwards or backwards. It
 * takes the run's own steps and method, and divides a step where a change moves faster than the
 * state did, as it does at an equilibrium. The system is in blocks, each led by a state's worth.
 */
abstract class Sweep implements Equations, Linearisation {
  /** The run's steps give the accuracy. The sweep's own test only has to catch what they miss. */
  private static final double EASING = 30;

  /** An entry below this share of its block's greatest may be mere rounding. */
  private static final double NOISE_SHARE = 1e-6;

  private static final double LEAST_FLOOR = 1e-290;
  private static final int SPARE_ATTEMPTS = 500_000;

  final LinearisedRun run;
  final Sensitivities prepared;
  final int states;
  final Step step;

  /** The sweep's own earlier steps, if the model has delays. */
  final Past past;

  /** The step of the run that is being crossed. */
  Trajectory.Piece piece;

  private final int blockSize;
  private final double sense;
  private final Progress progress;
  private final ErrorScale scale;
  private final double[] peaks;
  private final Polynomial polynomial;
  private final DormandPrince explicit;
  private final double shortestLag;
  private final double longestLag;
  private Radau implicit;
  private SparsePattern pattern;
  private double proposal = Double.POSITIVE_INFINITY;
  private long attemptsLeft;

  /** The sweep's time is the run's times {@code sense}, which is 1 or -1. */
  Sweep(LinearisedRun run, int blocks, int blockSize, double sense, Progress progress) {
    this.run = run;
    this.blockSize = blockSize;
    this.sense = sense;
    this.progress = progress;
    prepared = run.prepared;
    states = run.states;
    int size = blocks * blockSize;
    step = new Step(size, size);
    scale = new ErrorScale(size);
    scale.relative = EASING * run.run.tolerance();
    peaks = new double[size];
    explicit = new DormandPrince(this, step);
    shortestLag = Arrays.stream(run.lags).filter(lag -> lag > 0).min().orElse(Double.MAX_VALUE);
    longestLag = Arrays.stream(run.lags).max().orElse(0);
    past = new Past(IntStream.range(0, longestLag > 0 ? size : 0).toArray());
    polynomial = new Polynomial(longestLag > 0 ? size : 0);
    attemptsLeft = SPARE_ATTEMPTS + 20L * run.run.pieces().size();
  }

  /** The run's time a little inside the step in hand, near this time of the sweep. */
  final double inside(double time) {
    double margin = Math.min(run.margin, 0.5 * step.size());
    return sense * Math.max(step.start + margin, Math.min(time, step.end - margin));
  }

  /** Carries the system between two times of the run, within {@link #piece}. */
  final void cross(double from, double to) {
    progress.checkCancelled();
    double stop = sense * to;
    step.start = sense * from;
    Stepper stepper = piece.stiff() ? implicit() : explicit;
    while (step.start < stop) {
      double left = stop - step.start;
      double steps = Math.ceil(left / Math.min(1.05 * proposal, shortestLag + run.margin));
      step.end = steps <= 1 ? stop : step.start + left / steps;
      attempt(stepper);
    }
  }

  private void attempt(Stepper stepper) {
    if (attemptsLeft-- < 0) {
      throw new NoDerivativeException("its changes would take too many steps to follow.");
    }
    rates(step.start, step.before, step.ratesBefore);
    setFloors();
    double error = stepper.attempt(step, scale);
    double size = step.size();
    double factor = stepper.sizeFactor(error);
    if (!(error <= 1) && size > run.margin) {
      proposal = size * Math.min(factor, 0.9);
      noteFirstSizes();
      return;
    }
    if (!Double.isFinite(error) && stepper == implicit) {
      System.arraycopy(step.before, 0, step.after, 0, step.states);
    }
    requireFinite(step.after);
    if (longestLag > 0 || stepper == implicit) {
      stepper.finish(step);
    }
    if (longestLag > 0) {
      stepper.interpolate(step, polynomial);
      past.append(polynomial, step.start - longestLag - 4 * run.margin);
    }
    proposal = factor > 1 || size <= run.margin ? Math.max(proposal, size * factor) : size * factor;
    step.advance();
  }

  static void requireFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new NoDerivativeException("a slope is not finite, as that of a root is at 0.");
      }
    }
  }

  private void setFloors() {
    for (int first = 0; first < step.states; first += blockSize) {
      double greatest = 0;
      for (int i = first; i < first + blockSize; i++) {
        peaks[i] = Math.max(peaks[i], Math.abs(step.before[i]));
        greatest = Math.max(greatest, peaks[i]);
      }
      for (int i = first; i < first + blockSize; i++) {
        scale.floor[i] = LEAST_FLOOR + scale.relative * Math.max(peaks[i], NOISE_SHARE * greatest);
      }
    }
  }

  /** A block that is still all zero has no size to measure its error by, but a failed step's. */
  private void noteFirstSizes() {
    for (int i = 0; i < step.states; i++) {
      if (scale.floor[i] == LEAST_FLOOR && Double.isFinite(step.after[i])) {
        peaks[i] = NOISE_SHARE * Math.abs(step.after[i]);
      }
    }
  }

  private Stepper implicit() {
    if (implicit == null) {
      implicit = new Radau(this, this, step);
    }
    implicit.restart();
    return implicit;
  }

  @Override
  public final SparsePattern pattern() {
    if (pattern == null) {
      BitSet[] columns = new BitSet[step.states];
      Arrays.setAll(columns, column -> new BitSet());
      forEachEntry((input, row, column) -> columns[column].set(row));
      pattern =
          SparsePattern.of(columns)
              .orElseThrow(() -> new NoDerivativeException("it is stiff, and too large."));
    }
    return pattern;
  }

  @Override
  public final void addJacobian(Step at, double[] out) {
    double t = sense * at.start;
    double[] x = new double[run.width + prepared.variables.size()];
    run.fill(piece, t, inside(at.start), x);
    double[][] columns = new double[run.width][];
    for (int input = 0; input < run.width; input++) {
      columns[input] = new double[states];
      x[run.width + input] = 1;
      prepared.rates.pusher(1).evaluate(t, x, piece.parameters(), columns[input]);
      x[run.width + input] = 0;
    }
    forEachEntry(
        (input, row, column) ->
            out[sense > 0 ? pattern.slot(row, column) : pattern.slot(column, row)] +=
                columns[input][row % blockSize]);
  }

  private interface Entries {
    void take(int input, int row, int column);
  }

  /** The entries of the model's Jacobian, once for each block. */
  private void forEachEntry(Entries entries) {
    int[][] dependents = prepared.blueprint.dependents().get();
    for (int input = 0; input < run.width; input++) {
      if (input < states || run.lags[input - states] == 0) {
        int column = input < states ? input : run.stateOf[input - states];
        for (int first = 0; first < step.states; first += blockSize) {
          for (int row : dependents[input]) {
            entries.take(input, first + row, first + column);
          }
        }
      }
    }
  }
}
