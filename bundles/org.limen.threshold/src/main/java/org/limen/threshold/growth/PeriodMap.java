package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Simulator;
import org.limen.solver.derivative.Gradient;
import org.limen.solver.derivative.LinearisedRun;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Stages;

/**
 * Carries the disease-free states, and after them a rare infection, over one period at any values
 * of the parameters that leave the period alone. For one thread.
 */
public final class PeriodMap {
  private final double period;
  private final double[] healthy;
  private final double[] parameters;
  private final Sensitivities prepared;
  private final Simulator simulator;
  private final List<Reading> ends;

  private PeriodMap(RareInfection infection, double factor, int[] varied, double period) {
    Model linear = infection.invasion().linear();
    int size = linear.states().size();
    this.period = period;
    healthy = infection.background().past().now();
    parameters = infection.parameters(RareInfection.Scaled.ALL, factor, 0, 0);
    CompiledModel compiled = CompiledModel.of(linear);
    prepared =
        new Sensitivities(
            compiled,
            varied,
            IntStream.range(0, size).<Expr>mapToObj(linear::stateReference).toList());
    simulator = compiled.simulator();
    ends = IntStream.range(0, size).mapToObj(state -> Reading.at(state, period)).toList();
  }

  /**
   * With new infections times a factor. At an equilibrium any time will do for a period. Empty if
   * there are delays, nothing repeats, or one infected state can lower another.
   */
  public static Optional<PeriodMap> of(RareInfection infection, double factor, int[] varied) {
    RareInfection.Background background = infection.background();
    double period = background.constant() ? infection.atStart().longestStay() : background.period();
    boolean suits =
        infection.isAtZero()
            && infection.atStart().isCooperative()
            && infection.invasion().linear().delayedReads().isEmpty()
            && period > 0
            && Double.isFinite(period);
    return suits ? Optional.of(new PeriodMap(infection, factor, varied, period)) : Optional.empty();
  }

  /** The disease-free states at the start of a period, at the values that it was made for. */
  public double[] healthy() {
    return healthy.clone();
  }

  /** The number of disease-free and infected states. */
  public int size() {
    return ends.size();
  }

  /** One period from a state, with the model's own parameters at these values. */
  public Image from(double[] state, double[] own, Progress progress) {
    double[] all = Arrays.copyOf(own, parameters.length);
    System.arraycopy(parameters, own.length, all, own.length, all.length - own.length);
    Run request = Run.of(all, state, 0, period).withPulsesAtStart(false).withProgress(progress);
    return new Image(prepared.along(simulator.record(request, Stages.NONE, Observer.NONE)), ends);
  }

  /** The end of one period. */
  public record Image(LinearisedRun run, List<Reading> ends) {
    public double[] state() {
      return run.trajectory().last().x();
    }

    /** The gradient of a weighted sum of the states at the end. */
    public Gradient pull(double[] weights, Progress progress) {
      return run.pull(ends, weights, progress);
    }
  }
}
