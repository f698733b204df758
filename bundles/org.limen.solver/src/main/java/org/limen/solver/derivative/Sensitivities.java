package org.limen.solver.derivative;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.LagReach;
import org.limen.solver.CompiledModel;
import org.limen.solver.store.Blueprint;
import org.limen.solver.store.Trajectory;

/**
 * A model prepared for differentiating its runs by some parameters and all start values. Safe to
 * share.
 *
 * {@snippet :
 * Sensitivities prepared = new Sensitivities(compiled, new int[] {0, 2}, List.of(infected));
 * LinearisedRun run = prepared.along(simulator.record(request, Stages.NONE, Observer.NONE));
 * Gradient gradient = run.pull(List.of(Reading.at(0, 100)), new double[] {1}, progress);
 * }
 */
public final class Sensitivities {
  final Model model;
  final Blueprint blueprint;
  final int states;
  final int parameters;
  final Differential.Variables variables;
  final Differential rates;
  final Differential lags;
  final List<Differential> guards;
  final List<Differential> effects = new ArrayList<>();
  final List<Differential> schedules = new ArrayList<>();
  final List<Differential> formulas;

  /** For each read, the history formula of its state, if it has one. */
  final List<Optional<Differential>> histories;

  /**
   * @param varied the positions of the parameters to differentiate by
   * @param read the formulas that {@link Reading}s may ask for
   */
  public Sensitivities(CompiledModel compiled, int[] varied, List<Expr> read) {
    model = compiled.model();
    blueprint = compiled.blueprint();
    states = model.states().size();
    parameters = varied.length;
    variables = new Differential.Variables(states, blueprint.reads(), varied);
    requireFixedTimes();
    Substitution expanding = Substitution.exact(this::expanded);
    rates = new Differential(blueprint.rates().stream().map(expanding).toList(), variables, true);
    lags = new Differential(blueprint.reads().stream().map(Expr.Delayed::lag).toList(), variables);
    guards = blueprint.switches().stream().map(each -> of(expanding.apply(each.level()))).toList();
    for (Pulse pulse : model.pulses()) {
      List<Expr> values = pulse.assignments().stream().map(Pulse.Assignment::value).toList();
      effects.add(new Differential(values, variables));
      schedules.add(
          new Differential(
              pulse.schedule() instanceof Schedule.Every every
                  ? List.of(every.first(), every.period())
                  : pulse.schedule().formulas(),
              variables));
    }
    formulas = read.stream().map(this::of).toList();
    histories =
        blueprint.reads().stream()
            .map(each -> model.states().get(each.state().index()).history().map(this::of))
            .toList();
  }

  /** A run of this model from its own history, ready to be read and differentiated. */
  public LinearisedRun along(Trajectory run) {
    return new LinearisedRun(this, run);
  }

  private void requireFixedTimes() {
    if (blueprint.reads().stream().anyMatch(LagReach::varies)) {
      throw new NoDerivativeException("a lag varies with the time.");
    }
    for (Expr.Lookup read : Exprs.find(model.rates(), Expr.Lookup.class)) {
      if (read.curve().jumps()
          && Exprs.contains(
              read.argument(),
              part -> part instanceof Expr.Param && variables.placeOf(part) >= 0)) {
        throw new NoDerivativeException(
            "a parameter moves the steps of " + read.curve().name() + ".");
      }
    }
  }

  private Differential of(Expr formula) {
    return new Differential(List.of(formula), variables);
  }

  /** A constant term is written out again where a varied parameter is in it. */
  private Expr expanded(Expr part) {
    Expr term = part instanceof Expr.Param ? blueprint.constants().get(part) : null;
    return term != null && Exprs.contains(term, leaf -> variables.placeOf(leaf) >= 0) ? term : part;
  }
}
