package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.planning.Achievement;
import org.limen.planning.Campaign;
import org.limen.planning.Candidate;
import org.limen.planning.CheapestPlan;
import org.limen.planning.Confirmation;
import org.limen.planning.Goal;
import org.limen.planning.Problem;
import org.limen.planning.Unknown;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;

/** A plan in words and values: the answer, its waiting time and margin, and its schedule. */
record PlanReport(Request request, Sink sink, PlanWords words, Problem problem) {
  private static final int MOST_STATES_NAMED = 8;

  /**
   * @param edge the exact least effort, of which the plan is the rounded form
   * @param most whether a single unknown was made greatest
   * @param search how several unknowns were chosen
   */
  void emitAnswer(
      Candidate plan,
      Candidate edge,
      boolean most,
      Optional<CheapestPlan> search,
      Progress progress) {
    Values values = problem.at(plan.point());
    Achievement achievement = new Achievement(words.goal(), values, progress);
    sink.value("reached", Data.of(plan.succeeds()));
    if (plan.succeeds()) {
      sink.value("values", words.fields(plan.point()));
      sink.value("limit", words.fields(edge.point()));
      boolean always =
          !words.goal().lasting() || words.goal().always() || achievement.alwaysHolds();
      sink.finding(
          Finding.headline(
                  always ? Finding.Tone.GOOD : Finding.Tone.MIXED,
                  success(
                      plan,
                      most,
                      words.aim(always),
                      search.map(CheapestPlan::isOptimal).orElse(true)))
              .about("plan"));
      if (!always) {
        sink.finding(Finding.caveat(words.onlyOnAverage(achievement)).about("only-on-average"));
      }
      emitCost(plan, edge);
      search.ifPresent(this::emitOptimality);
      emitWait(achievement);
    } else {
      String reason = "No plan that was tried reaches the goal.";
      List.of("values", "limit", "waiting_time").forEach(key -> sink.missing(key, reason));
      sink.value("nearest", words.fields(plan.point()));
      sink.finding(Finding.headline(Finding.Tone.BAD, failure()).about("no-plan"));
    }
    if (!words.goal().isNone()) {
      sink.value("margin", plan.margin());
      emitMargin(plan, achievement);
    }
    if (words.goal().lasting()) {
      emitAttractor(achievement);
    }
    if (plan.succeeds()) {
      if (!words.goal().isNone()) {
        emitConfirmation(values, progress);
      }
      new ScheduleReport(sink, words).emit(values, progress);
    }
    if (plan.succeeds() && plan.point().length > 0) {
      sink.offer(words.offer("Make this plan a scenario", plan.point()));
    }
  }

  private String success(Candidate plan, boolean most, String aim, boolean optimal) {
    List<Unknown> unknowns = problem.unknowns();
    if (unknowns.isEmpty()) {
      return "This plan reaches " + aim + ".";
    }
    if (request.has(PlanSettings.COST)) {
      return (optimal ? "The cheapest" : "The best")
          + " plan found"
          + (words.goal().isNone() ? "" : " that reaches " + aim)
          + " is "
          + words.values(plan.point())
          + ".";
    }
    Unknown unknown = unknowns.getFirst();
    if (plan.point()[0] == (most ? unknown.range().high() : unknown.range().low())) {
      return "Even " + words.values(plan.point()) + ", the end of the range, reaches " + aim + ".";
    }
    return "To reach "
        + aim
        + ", "
        + words.name(0)
        + (most ? " can be at most " : " must be at least ")
        + Numbers.significant(plan.point()[0], 12)
        + words.date(0, plan.point()[0])
        + ".";
  }

  private String failure() {
    return problem.unknowns().isEmpty()
        ? "This plan does not reach " + words.aim() + "."
        : problem.unknowns().size() > 1
            ? "No plan that was tried, with " + words.ranges() + ", reaches " + words.aim() + "."
            : "No " + words.ranges() + " reaches " + words.aim() + ".";
  }

  private void emitCost(Candidate plan, Candidate edge) {
    if (request.has(PlanSettings.COST)) {
      sink.value("cost", plan.cost());
      sink.value("limit_cost", edge.cost());
      boolean timed = Outputs.of(words.model(), List.of(request.get(PlanSettings.COST))).needsRun();
      String span = timed ? ", in a run up to " + words.time(words.goal().horizon().to()) : "";
      sink.finding(
          Finding.detail("It costs " + Numbers.significant(plan.cost(), 4) + span + ".")
              .about("cost"));
    }
  }

  private void emitOptimality(CheapestPlan found) {
    sink.value("optimal", Data.of(found.isOptimal()));
    sink.finding(
        found.isOptimal()
            ? Finding.detail("Before rounding, no small change of it is cheaper.").about("optimal")
            : Finding.caveat(
                    "A cheaper plan may exist: the conditions of an optimum could not be shown to hold, as happens where the cost or the goal jumps or has a corner.")
                .about("optimality-unchecked"));
    if (!found.rivals().isEmpty()) {
      List<String> costs =
          found.rivals().stream().map(each -> Numbers.significant(each.cost(), 4)).toList();
      sink.finding(
          Finding.caveat(
                  "Other starts of the search ended on dearer plans, at "
                      + Wording.joined(costs, "and")
                      + ". With several local optima, a cheaper one may have been missed.")
              .about("several-optima"));
    }
  }

  private void emitWait(Achievement achievement) {
    OptionalDouble wait = achievement.waitingTime();
    if (wait.isEmpty()) {
      sink.missing(
          "waiting_time",
          words.goal().followsState()
              ? "The condition was not met within the time simulated."
              : "The goal is about the whole run, and not about a moment.");
      return;
    }
    sink.value("waiting_time", wait.getAsDouble());
    sink.finding(
        Finding.detail(
            "The condition first holds at " + words.timeAndDate(wait.getAsDouble()) + "."));
    if (words.goal().timing() == Goal.Timing.EVENTUALLY
        && !problem.unknowns().isEmpty()
        && wait.getAsDouble() > words.goal().horizon().to()) {
      sink.finding(
          Finding.advice(
              "The least effort is slow to work. Add a deadline with \"by\" for a plan that acts sooner."));
    }
    if (words.goal().timing() == Goal.Timing.BY
        && !words.goal().lasting()
        && !achievement.holdsAtDeadline()) {
      sink.finding(
          Finding.caveat(
              "It no longer holds at "
                  + words.time(words.goal().horizon().to())
                  + ". Use \"at\" or \"lasting\" for a result that stays."));
    }
  }

  private void emitMargin(Candidate plan, Achievement achievement) {
    String nearest =
        plan.succeeds() || plan.point().length == 0
            ? ""
            : "The nearest is " + words.values(plan.point()) + ". ";
    Optional<Goal.Comparison> comparison = words.goal().comparison();
    double reached = comparison.map(achievement::reached).orElse(Double.NaN);
    double level = comparison.map(each -> achievement.inTheEnd(each.level())).orElse(Double.NaN);
    // Where the level moves too, or the goal has two parts, the margin is not their difference.
    boolean indirect =
        !(Math.abs(Math.abs(reached - level) - Math.abs(plan.margin()))
            <= 1e-4 * (Math.abs(level) + Math.abs(reached)));
    if (Double.isNaN(reached + level) || indirect) {
      String size =
          Math.abs(plan.margin()) < 1e99
              ? "The goal is "
                  + (plan.succeeds() ? "met" : "missed")
                  + " by "
                  + Numbers.brief(Math.abs(plan.margin()) < 1e-199 ? 0 : Math.abs(plan.margin()))
                  + "."
              : "";
      Optional.of((nearest + size).strip())
          .filter(text -> !text.isEmpty())
          .ifPresent(text -> sink.finding(Finding.detail(text)));
      return;
    }
    String verb = words.verb(comparison.get(), achievement);
    String named =
        comparison.get().level().expr() instanceof Expr.Constant
            ? ""
            : comparison.get().level().text() + " = ";
    sink.value("result", reached);
    sink.finding(
        Finding.detail(
            nearest
                + comparison.get().quantity().text()
                + verb
                + Numbers.apartFrom(reached, level)
                + " against "
                + named
                + Numbers.significant(level, 4)
                + (plan.succeeds() ? ", a margin of " : ", short by ")
                + Numbers.significant(Math.abs(reached - level), 2)
                + "."));
  }

  private void emitAttractor(Achievement achievement) {
    List<String> named = new ArrayList<>();
    Data.Fields state = Data.fields();
    for (OutputFormula each : achievement.lastingStates()) {
      double mean = achievement.inTheLongRun(each);
      state = state.with(each.text(), mean);
      named.add(each.text() + " = " + Numbers.significant(mean, 4));
    }
    sink.value("attractor", state);
    if (named.size() <= MOST_STATES_NAMED) {
      sink.finding(
          Finding.detail("In the long run, on average, " + String.join(", ", named) + "."));
    }
    if (Campaign.isEndless(
        Campaign.controlled(achievement.values(), problem.unknowns()), achievement.values())) {
      sink.finding(
          Finding.caveat(
              "These pulses never stop, so the result is shown to last only while they go on. Give them a number of times to see it last without them."));
    }
  }

  private void emitConfirmation(Values values, Progress progress) {
    Confirmation confirmation = new Confirmation(words.goal(), progress);
    confirmation.warnings(values).forEach(text -> sink.warning("goal", text));
    if (confirmation.isSampled(values.model())) {
      sink.missing("confirmed", "The goal is estimated from stochastic runs.");
      sink.finding(
          Finding.caveat(
                  "The plan reaches the goal in one sample of runs. If its margin is within their sampling error, it may fall a little short: check it with more stochastic runs.")
              .about("sampled-plan"));
      return;
    }
    boolean confirmed = confirmation.isBorneOut(values);
    sink.value("confirmed", Data.of(confirmed));
    if (confirmed) {
      sink.finding(
          Finding.detail("A separate run of the whole model at tolerance 1e-12 confirms it."));
    } else {
      sink.warning(
          "A separate run of the whole model had not settled on this result when it was stopped. Check the plan with a long time series.");
    }
  }
}
