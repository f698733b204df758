package org.limen.planning;

import java.util.List;
import java.util.OptionalDouble;
import org.limen.dynamics.steady.Submodel;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;

/** How one plan fares against a goal: how soon, and by how much. */
public record Achievement(Goal goal, Values values, Progress progress) {
  private static final int MOST_DOUBLINGS = 10;
  private static final int MOST_STATES = 40;

  /**
   * When the condition first holds. Empty if it does not follow the state, or is not met in time.
   */
  public OptionalDouble waitingTime() {
    if (!goal.followsState()) {
      return OptionalDouble.empty();
    }
    Expr first = Goal.query("first", goal.condition().expr());
    double from = goal.horizon().from();
    double length = goal.horizon().to() - from;
    for (int round = 0;
        round <= (goal.timing() == Goal.Timing.EVENTUALLY ? MOST_DOUBLINGS : 0);
        round++, length *= 2) {
      double time = measure(first, from + length);
      if (!Double.isNaN(time)) {
        return OptionalDouble.of(time);
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The compared quantity where it counts: at its best before the deadline, there, or in the long
   * run.
   */
  public double reached(Goal.Comparison comparison) {
    Expr quantity = comparison.quantity().expr();
    if (goal.always() && goal.timing() == Goal.Timing.EVENTUALLY) {
      return atWorst(comparison);
    }
    if (goal.timing() != Goal.Timing.BY || !goal.followsState()) {
      return inTheEnd(comparison.quantity());
    }
    return comparison.above()
        ? measure(Goal.query("peak", quantity))
        : -measure(Goal.query("peak", Algebra.negate(quantity)));
  }

  /** A formula at the deadline, or on the attractor if there is none. */
  public double inTheEnd(OutputFormula formula) {
    boolean moves = !Goal.movingStates(formula.expr()).isEmpty();
    return goal.timing() == Goal.Timing.EVENTUALLY && moves
        ? inTheLongRun(formula)
        : measure(formula.expr());
  }

  /** The mean of a formula on the attractor that is reached after the campaign. */
  public double inTheLongRun(OutputFormula formula) {
    return measure(Goal.query("orbit_mean", formula.expr()));
  }

  /** The compared quantity at its worst moment on the attractor. */
  public double atWorst(Goal.Comparison comparison) {
    Expr quantity = comparison.quantity().expr();
    return measure(
        comparison.above() ? Goal.leastOnAttractor(quantity) : Goal.query("orbit_peak", quantity));
  }

  /** Whether the condition holds all round the attractor, and not just on average. */
  public boolean alwaysHolds() {
    return measure(Goal.leastOnAttractor(goal.presentMargin())) > 0;
  }

  /** The states that come to rest on an attractor: all but those that only count. */
  public List<OutputFormula> lastingStates() {
    List<OutputFormula> all = OutputFormula.states(values.model());
    return Submodel.withFeedback(values.model()).stream()
        .limit(MOST_STATES)
        .mapToObj(all::get)
        .toList();
  }

  /** Whether the condition still holds at the deadline. */
  public boolean holdsAtDeadline() {
    return measure(goal.presentMargin()) > 0;
  }

  private double measure(Expr formula) {
    return measure(formula, goal.horizon().to());
  }

  private double measure(Expr formula, double to) {
    return new Confirmation(goal, progress).measure(values, formula, to);
  }
}
