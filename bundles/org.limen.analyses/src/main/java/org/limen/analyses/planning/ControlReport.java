package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.analyses.threshold.Doubts;
import org.limen.analyses.threshold.Wording;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.planning.control.Control;
import org.limen.planning.control.ControlProblem;
import org.limen.planning.control.ControlSearch;
import org.limen.planning.control.OptimalControl;
import org.limen.planning.control.Profile;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Offer;
import org.limen.scenario.Sink;
import org.limen.scenario.file.Courses;

/** An optimal control in words and values: its cost, what each control does, and the checks. */
record ControlReport(ControlSearch search, OptimalControl best, Sink sink) {
  private static final int COST_DIGITS = 6;
  private static final int MOST_DESCRIBED = 8;
  private static final int MOST_SWITCHES_NAMED = 6;

  void emit() {
    best.warnings().forEach(sink::warning);
    sink.value("converged", Data.of(best.hasConverged()));
    sink.value("feasible", Data.of(best.isFeasible()));
    Optional<Double> without = costWithout();
    if (best.isFeasible()) {
      sink.value("cost", best.cost());
      sink.finding(Doubts.tempered(headline(without), model()));
      sink.offer(new Offer("Make these controls a scenario", courses(), Map.of()));
    } else {
      String text = "No controls were found within the bounds that meet " + unmet() + ".";
      sink.missing("cost", text);
      sink.finding(Finding.headline(Finding.Tone.BAD, text).about("infeasible"));
    }
    List<Control> controls = problem().controls();
    for (int c = 0; controls.size() <= MOST_DESCRIBED && c < controls.size(); c++) {
      sink.finding(
          Finding.detail(describe(controls.get(c), best.profiles().get(c))).about("control"));
    }
    emitConditions();
    emitChecks();
    if (!model().delayedReads().isEmpty()) {
      sink.finding(
          Finding.caveat(
                  "A control in a delayed term takes its present value, not its earlier one.")
              .about("control-not-delayed"));
    }
  }

  /** What keeps a result from being trusted, if anything does. */
  static Optional<String> doubt(OptimalControl result) {
    return Optional.ofNullable(
        switch (result.convergence()) {
          case CONVERGED -> null;
          case INFEASIBLE ->
              "The controls shown come nearest to the conditions, but do not meet them.";
          case UNCONFIRMED ->
              "A separate run at tight tolerance gives a cost of "
                  + cost(result.cost())
                  + " where the search had "
                  + cost(result.searchCost())
                  + ". The model is too sensitive for these controls to be relied on.";
          case NOT_STATIONARY ->
              "The search did not converge: the slopes of the cost say that it could still fall."
                  + " The cost may have a jump or a corner here. Try \"hold\" for fewer unknowns.";
          case UNREFINED ->
              "The search did not converge: finer steps in time still changed the cost, by "
                  + Numbers.significant(result.lastSaving(), 1)
                  + " of it. The best control may switch without end. Try \"hold\".";
        });
  }

  private Optional<Double> costWithout() {
    try {
      double cost = search.cost(search.idle());
      sink.value("cost_without", cost);
      return Optional.of(cost).filter(Double::isFinite);
    } catch (AnalysisException failure) {
      sink.missing("cost_without", failure.getMessage());
      return Optional.empty();
    }
  }

  private Finding headline(Optional<Double> without) {
    boolean allZero = problem().controls().stream().allMatch(each -> each.idle() == 0);
    String idle =
        allZero
            ? "no control"
            : Wording.abridged(
                problem().controls().stream()
                    .map(each -> each.name() + " = " + Numbers.brief(each.idle()))
                    .toList());
    boolean idleFails = !problem().conditions().isEmpty() && !search.meetsConditions(search.idle());
    return Finding.headline(
            best.hasConverged() ? Finding.Tone.GOOD : Finding.Tone.MIXED,
            (best.hasConverged()
                    ? "The least cost found up to "
                    : "The search stopped short. Its cost up to ")
                + PlanWords.time(model(), problem().horizon().to())
                + " is "
                + cost(best.cost())
                + without.map(cost -> ", against " + cost(cost) + " with " + idle).orElse("")
                + (without.isPresent() && idleFails
                    ? ", which does not meet the conditions."
                    : "."))
        .about("least-cost");
  }

  private String describe(Control control, Profile profile) {
    List<Profile.Piece> pieces = profile.joined().pieces();
    String name = control.name();
    if (pieces.size() == 1 && pieces.getFirst().first() == pieces.getFirst().last()) {
      return name + " is " + Numbers.brief(pieces.getFirst().first()) + " throughout.";
    }
    if (control.inRates()
        && profile.isBangBang(control.range())
        && pieces.size() <= MOST_SWITCHES_NAMED) {
      List<String> stretches = new ArrayList<>();
      for (Profile.Piece piece : pieces) {
        String until =
            piece == pieces.getLast() ? "" : " until " + PlanWords.time(model(), piece.to());
        stretches.add(Numbers.brief(piece.first()) + until);
      }
      return name + " is " + String.join(", then ", stretches) + ".";
    }
    if (!control.inRates()) {
      return name + " takes a value for each firing.";
    }
    return name
        + " starts at "
        + Numbers.brief(pieces.getFirst().first())
        + ", and averages "
        + Numbers.brief(profile.mean())
        + ".";
  }

  private void emitConditions() {
    List<Data> all = new ArrayList<>();
    for (OptimalControl.Check check : best.checks()) {
      String text = check.condition().text();
      all.add(
          Data.fields()
              .with("condition", text)
              .with("value", check.value())
              .with("met", Data.of(check.met()))
              .with("binding", Data.of(check.binds()))
              .with("price", best.isFeasible() ? check.price() : Double.NaN));
      String state =
          !check.met()
              ? " is not met: it comes to " + cost(check.value()) + "."
              : check.binds() && !check.condition().isEquality() && best.hasConverged()
                  ? " is just met. Easing it a little would save "
                      + Numbers.brief(check.price())
                      + " for each unit."
                  : " is met: it comes to " + Numbers.significant(check.value(), 4) + ".";
      sink.finding(Finding.detail(text + state).about("condition"));
    }
    sink.value("conditions", Data.list(all));
  }

  private void emitChecks() {
    sink.value("optimality_gap", best.isFeasible() ? best.gap() : Double.NaN);
    sink.value("mesh_change", best.isFeasible() ? best.lastSaving() : Double.NaN);
    sink.value("starts_agree", Data.of(best.rivals().isEmpty()));
    doubt(best)
        .ifPresentOrElse(
            text -> sink.warning(best.isFeasible() ? "not-converged" : "infeasible", text),
            () ->
                sink.finding(
                    Finding.detail(
                            "The conditions of an optimum hold, and a separate run at tolerance 1e-12 gives this cost.")
                        .about("confirmed")));
    if (!best.rivals().isEmpty()) {
      sink.warning(
          "starts-disagree",
          "The "
              + best.starts()
              + " starts of the search disagree: others ended near "
              + Wording.abridged(
                  best.rivals().stream().map(each -> Numbers.significant(each, 4)).toList())
              + ". With several local optima a cheaper one may have been missed, so try more starts.");
    }
  }

  private String unmet() {
    return Wording.joined(
        best.checks().stream().map(each -> each.condition().text()).toList(), "and");
  }

  /** The controls as a scenario's values. */
  private Map<String, Double> courses() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int c = 0; c < best.profiles().size(); c++) {
      String name = problem().controls().get(c).name();
      for (Profile.Piece piece : best.profiles().get(c).joined().pieces()) {
        values.put(Courses.from(name, piece.from()), piece.first());
        if (piece.last() != piece.first()) {
          values.put(Courses.by(name, piece.to()), piece.last());
        }
      }
    }
    return values;
  }

  private static String cost(double cost) {
    return Numbers.significant(cost, COST_DIGITS);
  }

  private ControlProblem problem() {
    return search.problem();
  }

  private Model model() {
    return problem().values().model();
  }
}
