package org.limen.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Progress;

/**
 * What it costs to reach the goal sooner: the cheapest plan for each of several earlier deadlines.
 */
public final class TradeOff {
  private static final double[] SHARES_OF_THE_WAIT = {0.85, 0.7, 0.55, 0.45, 0.35, 0.25, 0.15};

  private TradeOff() {}

  /** A plan and the time at which it reaches the goal. */
  public record Option(Candidate plan, double time) {}

  /**
   * From the given plan to the quickest that the ranges allow. Each option is dearer and quicker.
   */
  public static List<Option> from(
      Option cheapest, Problem problem, Goal goal, OutputFormula cost, Progress progress) {
    boolean smooth =
        problem.unknowns().size() > 2
            && goal.timing() == Goal.Timing.BY
            && !goal.lasting()
            && problem.unknowns().stream().noneMatch(Unknown::whole);
    List<Option> options = new ArrayList<>(List.of(cheapest));
    double start = goal.horizon().from();
    for (int i = 0; i < SHARES_OF_THE_WAIT.length; i++) {
      progress.report(i / (double) SHARES_OF_THE_WAIT.length);
      double deadline = start + SHARES_OF_THE_WAIT[i] * (cheapest.time() - start);
      if (deadline >= options.getLast().time()) {
        continue;
      }
      Measure inTime = Measure.of(problem.base().model(), goal.by(deadline), progress);
      Problem sooner =
          problem.withMargin(
              values -> {
                double margin = inTime.applyAsDouble(values);
                return margin > 0 && (goal.lasting() || goal.timing() != Goal.Timing.BY)
                    ? Math.min(margin, problem.margin().applyAsDouble(values))
                    : margin;
              });
      Candidate found =
          smooth
              ? CheapestPlan.near(
                  options.getLast().plan(), sooner, goal.by(deadline), cost, progress.silent())
              : new CompassSearch(sooner, CompassSearch.Effort.LIGHT, progress.silent()).find();
      if (!found.succeeds()) {
        break;
      }
      Rounding.practical(sooner, found, any -> true)
          .ifPresent(
              plan -> {
                OptionalDouble time =
                    new Achievement(goal, problem.at(plan.point()), progress).waitingTime();
                // A light search can leave a slower plan dearer than a quicker one.
                while (time.isPresent()
                    && options.size() > 1
                    && options.getLast().plan().cost() >= plan.cost()) {
                  options.removeLast();
                }
                time.ifPresent(reached -> options.add(new Option(plan, reached)));
              });
    }
    return options;
  }
}
