package org.limen.planning;

import java.util.List;
import java.util.Optional;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.Outputs;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.solver.Tolerance;
import org.limen.threshold.Threshold;
import org.limen.threshold.infection.NewInfections;

/**
 * Checks a plan by plain simulation of the whole model at tight tolerance, with none of the
 * search's shortcuts: no Newton step to the attractor, and no linearisation for R0.
 */
public final class Confirmation {
  public static final Tolerance TIGHT = Tolerance.of(1e-12);

  private static final List<String> THRESHOLD_QUERIES =
      List.of("r0", "r0_host_to_host", "multiplier", "growth_rate");
  private static final int MOST_DOUBLINGS = 12;
  private static final double ROUNDING_ERROR = 1e-10;
  private static final double SETTLED = 0.05;
  private static final double TRACE = 1e-130;

  /** The logarithm of the factor by which the mix of compartments at the start can matter. */
  private static final double FINDING_ITS_SHAPE = 5;

  private static final double GROWTH_AGREEMENT = 1e-3;

  private final Goal goal;
  private final Progress progress;

  public Confirmation(Goal goal, Progress progress) {
    this.goal = goal;
    this.progress = progress.silent();
  }

  /** Whether the goal is reached at tight tolerance too. */
  public boolean holds(Values values) {
    return measure(values, goal.margin().expr(), goal.horizon().to()) > 0;
  }

  /** Whether it is reached by more than rounding error, as "r0() < 1" is not where R0 is 1. */
  public boolean holdsClearly(Values values) {
    double end = goal.horizon().to();
    double level =
        goal.comparison()
            .filter(Goal.Comparison::strict)
            .map(comparison -> Math.abs(measure(values, comparison.level().expr(), end)))
            .orElse(0.0);
    return measure(values, goal.margin().expr(), end) > ROUNDING_ERROR * level;
  }

  /** The warnings that come with the goal's own numbers. */
  public List<String> warnings(Values values) {
    return Outputs.of(values.model(), List.of(goal.margin()))
        .evaluator(goal.horizon())
        .evaluate(values, progress)
        .warnings();
  }

  /** Whether the goal rests on a sample of stochastic runs, which no tolerance makes surer. */
  public boolean isSampled(Model model) {
    return Outputs.of(model, List.of(goal.margin())).isSampled();
  }

  /** Whether plain simulation also bears out what was computed by other means. */
  public boolean isBorneOut(Values values) {
    try {
      boolean usesThreshold =
          Exprs.contains(
              goal.condition().expr(),
              part -> part instanceof Expr.Query query && THRESHOLD_QUERIES.contains(query.name()));
      return (!goal.lasting() || settles(values)) && (!usesThreshold || growsAsPredicted(values));
    } catch (AnalysisException runFailed) {
      return false;
    }
  }

  /** The margin over the second half of ever longer runs must come to that of the attractor. */
  private boolean settles(Values values) {
    double predicted = measure(values, goal.lastingMargin(), goal.horizon().to());
    double from = goal.horizon().from();
    double length =
        Math.max(goal.horizon().to(), PulseTimes.campaignEnd(values).orElse(from)) - from;
    for (int round = 0; round < MOST_DOUBLINGS; round++, length *= 2) {
      double seen = measure(values, marginAfter(from + length, length), from + 2 * length);
      if (Math.abs(seen - predicted) < SETTLED * predicted) {
        return true;
      }
    }
    return false;
  }

  /** Its mean, or its least, over the last stretch of a run. */
  private Expr marginAfter(double time, double length) {
    Expr late = Apply.of(Op.GREATER, Expr.TIME, Algebra.constant(time));
    Expr margin = goal.presentMargin();
    return goal.always()
        ? Algebra.negate(
            Goal.query(
                "peak", Algebra.choose(late, Algebra.negate(margin), Algebra.negate(Goal.FAR))))
        : Algebra.divide(
            Goal.query("integral", Algebra.choose(late, margin, Expr.ZERO)),
            Algebra.constant(length));
  }

  /** A formula about the run up to this time, at tight tolerance. */
  double measure(Values values, Expr formula, double to) {
    Horizon horizon = new Horizon(goal.horizon().from(), to, TIGHT);
    return new Measure(values.model(), Goal.formula(formula), horizon, progress)
        .applyAsDouble(values);
  }

  /** Puts a trace of infection into the disease-free state, and measures how it grows. */
  private boolean growsAsPredicted(Values values) {
    Threshold threshold = Threshold.of(values, progress);
    double predicted = threshold.growthRate();
    if (!Double.isFinite(predicted)) {
      return true;
    }
    List<Integer> infected = NewInfections.of(values.model()).infected();
    double[] start = threshold.diseaseFree().state();
    infected.forEach(state -> start[state] = TRACE);
    double pace =
        Math.max(
            Math.abs(predicted),
            Math.abs(Math.max(threshold.steepestDecline(), -1e3 * Math.abs(predicted) - 1)));
    double period = threshold.period().orElse(Campaign.shortestPeriod(values).orElse(1 / pace));
    // From a time at which every train has begun, in whole periods.
    double time = period * Math.ceil(PulseTimes.regularFrom(values) / period);
    Propagator run = new Propagator(values.model(), values.parameters(), TIGHT, progress);
    Past now = Past.constant(start);
    Optional<Range> record = threshold.rareInfection().invasion().record();
    if (record.isPresent()) {
      // The data allow one run, in which the trace must first find its shape.
      double from =
          Math.max(record.get().low(), Records.of(values.model()).start(values.parameters()));
      double span = record.get().high() - from;
      double grown = size(run.advance(now, from, from + span), infected) / size(now, infected);
      return Math.abs(Math.log(grown) - predicted * span)
          < GROWTH_AGREEMENT * pace * span + FINDING_ITS_SHAPE;
    }
    for (double window = period * Math.ceil(4 / pace / period);
        Math.abs(predicted) * window < 120 && run.steps() < 500_000;
        window *= 2) {
      Past later = run.advance(now, time, time + window);
      if (Math.abs(Math.log(size(later, infected) / size(now, infected)) / window - predicted)
          < GROWTH_AGREEMENT * pace) {
        return true;
      }
      now = later;
      time += window;
    }
    return false;
  }

  private static double size(Past past, List<Integer> infected) {
    return infected.stream().mapToDouble(past::largest).sum();
  }
}
