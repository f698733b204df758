package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Schedule;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.solver.Tolerance;

/**
 * The time average of a formula on the attractor that the start leads to, once any finite campaign
 * is over. An equilibrium or a pulsed or seasonal orbit is found by Newton's method and averaged
 * over one period. Any other motion is left to {@link LongRunMean}. Safe to share.
 */
final class OrbitMean {
  private final Model model;
  private final Expr formula;
  private final SteadyModel steady;
  private final Expr onKept;
  private final Model summing;

  OrbitMean(Model model, Expr formula, String name) {
    this.model = model;
    this.formula = formula;
    BitSet kept = Submodel.upstreamOf(model, Submodel.statesRead(formula));
    kept.or(Submodel.withFeedback(model));
    steady = new SteadyModel(model, kept);
    int[] positions = Submodel.positions(model, kept);
    onKept =
        Substitution.exact(
                part -> {
                  int state = Exprs.stateRead(part);
                  return state < 0 ? part : Submodel.moved(part, positions[state]);
                })
            .apply(formula);
    ModelBuilder builder = steady.form().toBuilder();
    builder.addState(State.of(name, onKept));
    summing = builder.build();
  }

  double at(Values values, Tolerance tolerance, Progress progress) {
    Propagator actual = new Propagator(model, values.parameters(), tolerance, progress);
    double regular = Math.max(actual.longestLag(), PulseTimes.regularFrom(values));
    if (model.pulses().stream().noneMatch(pulse -> pulse.schedule() instanceof Schedule.When)) {
      Rhythm rhythm = steady.rhythm(values, Campaigns.ENDED);
      if (rhythm.kind() != Rhythm.Kind.QUASI_PERIODIC) {
        boolean periodic = rhythm.kind() == Rhythm.Kind.PERIODIC;
        double phaseZero =
            periodic ? Math.ceil(regular / rhythm.period()) * rhythm.period() : regular;
        Past begun = actual.begin(values.start(), phaseZero).map(steady::select);
        Optional<Settling.Steady> found =
            new Settling(steady.regime(rhythm, begun.now(), progress), begun).find();
        if (found.isPresent()) {
          return meanOn(found.get(), rhythm, progress);
        }
      }
    }
    Past begun = actual.begin(values.start(), regular);
    return new LongRunMean(model, formula, values.parameters()).from(begun, regular, actual);
  }

  private double meanOn(Settling.Steady orbit, Rhythm rhythm, Progress progress) {
    if (orbit.period() == 0) {
      return Evaluator.at(Double.NaN, orbit.past().now(), rhythm.parameters()).value(onKept);
    }
    int sum = orbit.past().now().length;
    Past start = orbit.past().map(state -> Arrays.copyOf(state, sum + 1));
    Propagator propagator =
        new Propagator(summing, rhythm.parameters(), Propagator.TIGHT, progress);
    return propagator.advance(start, 0, orbit.period()).now()[sum] / orbit.period();
  }
}
