package org.limen.chance.events;

import java.util.stream.DoubleStream;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.solver.code.Tape;

/** A {@link Wait} in numbers, at given values. One thread may use it at a time. */
public final class WaitOdds {
  /** Shares that were typed to six digits add up to 1. */
  private static final double WHOLE = 1e-6;

  private final JumpModel jumps;
  private final Wait wait;
  private final double[] parameters;
  private final double[] lags;
  private final double[] hazards;
  private final double hazard;
  private final Tape shares;
  private final double[] nodes;
  private final double[] chances;

  public WaitOdds(JumpModel jumps, Wait wait, Values values) {
    this.jumps = jumps;
    this.wait = wait;
    parameters = values.parameters();
    lags = wait.exits().stream().mapToDouble(exit -> values.evaluate(exit.lag())).toArray();
    hazards =
        wait.stage().stream()
            .flatMap(stage -> stage.hazards().stream())
            .mapToDouble(values::evaluate)
            .toArray();
    hazard = DoubleStream.of(hazards).sum();
    if (!DoubleStream.concat(DoubleStream.of(lags), DoubleStream.of(hazards))
        .allMatch(value -> value >= 0 && Double.isFinite(value))) {
      throw refusal("has a lag or a rate of loss that is negative or undefined.");
    }
    shares = Tape.of(wait.exits().stream().map(Wait.Exit::share).toList());
    nodes = new double[shares.size()];
    chances = new double[lags.length];
  }

  public Wait source() {
    return wait;
  }

  public double lag(int exit) {
    return lags[exit];
  }

  /** The rate of each of the stage's losses, for one member. The caller must not change them. */
  public double[] hazards() {
    return hazards;
  }

  /** Their sum; 0 where there is no stage. */
  public double hazard() {
    return hazard;
  }

  /**
   * The chance that one who begins at this time is bound for each exit, unless lost on the way. The
   * array is lent until the next call.
   */
  public double[] chances(double t) {
    shares.run(t, nodes, parameters, nodes);
    double sum = 0;
    for (int exit = 0; exit < chances.length; exit++) {
      chances[exit] = nodes[shares.output(exit)] * Math.exp(hazard * lags[exit]);
      sum += chances[exit];
    }
    if (wait.stage().isPresent() && !(Math.abs(sum - 1) <= WHOLE)) {
      throw refusal(
          "takes "
              + Numbers.apartFrom(sum, 1)
              + " times as many from "
              + jumps.model().states().get(wait.stage().get().state()).name()
              + " as would still be there. Its survival over the lag must match that state's other losses.");
    }
    if (!(sum <= 1 + WHOLE)) {
      throw refusal(
          "brings " + Numbers.apartFrom(sum, 1) + " individuals for each that began the wait.");
    }
    return chances;
  }

  private AnalysisException refusal(String fault) {
    Event exit = jumps.events().get(wait.exits().getFirst().event());
    return new AnalysisException("The delayed event " + exit.describe(jumps.model()) + " " + fault);
  }
}
