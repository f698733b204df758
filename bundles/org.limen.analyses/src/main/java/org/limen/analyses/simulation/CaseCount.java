package org.limen.analyses.simulation;

import java.util.BitSet;
import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.AnalysisException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Structure;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.print.Briefing;
import org.limen.solver.Tolerance;
import org.limen.threshold.infection.NewInfections;

/** How many hosts are infected in a run, and how many at once at the worst. */
final class CaseCount {
  /**
   * The counts are given to three digits, so their run may be looser than the one that is shown.
   */
  private static final Tolerance TOLERANCE = Tolerance.of(1e-7);

  private static final int MOST_NAMED = 4;

  private CaseCount() {}

  /** Says so for a model of a disease. One of a pest or an invader has no cases. */
  static void emit(Values values, Horizon horizon, Sink sink, Progress progress) {
    Model model = values.model();
    if (model.invasion().filter(each -> each.kind() == Invasion.Kind.INFECTED).isEmpty()
        || horizon.to() == horizon.from()) {
      return;
    }
    try {
      count(values, horizon, sink, progress);
    } catch (AnalysisException e) {
      sink.missing(Briefing.CASES, e.getMessage());
    }
  }

  private static void count(Values values, Horizon horizon, Sink sink, Progress progress) {
    Model model = values.model();
    NewInfections infections = NewInfections.of(model);
    BitSet hosts = Structure.of(model).hosts();
    Expr infected = Algebra.sum(hosts.stream().<Expr>mapToObj(model::stateReference).toList());
    boolean byPulses =
        infections.parts().stream()
            .anyMatch(
                part ->
                    part.pulse().isPresent()
                        && hosts.get(part.state())
                        && !Expr.ZERO.equals(part.newInfection()));
    if (Expr.ZERO.equals(infections.amongHosts())) {
      return;
    }
    Evaluation counts =
        Outputs.of(
                model,
                List.of(
                    ask("integral", infections.amongHosts()),
                    ask("peak", infected),
                    ask("peak_time", infected)))
            .evaluator(new Horizon(horizon.from(), horizon.to(), TOLERANCE))
            .evaluate(values, progress);
    double cases = counts.require(0);
    double peak = counts.require(1);
    double when = counts.require(2);
    sink.value(Briefing.CASES, cases);
    sink.value("peak_infected", peak);
    sink.value("peak_time", when);
    double length = horizon.to() - horizon.from();
    String height = Numbers.brief(peak);
    String course =
        when == horizon.from()
            ? "never rises above its start of " + height
            : when == horizon.to()
                ? "is highest at the end, at " + height
                : "peaks at "
                    + height
                    + ", at t = "
                    + Numbers.brief(when)
                    + CommonSettings.dateOf(model, when);
    sink.finding(
        Finding.detail(
                "New infections come to %s in %s %s%s; %s %s."
                    .formatted(
                        Numbers.brief(cases),
                        Numbers.significant(length, 6),
                        model
                            .timeUnit()
                            .map(unit -> length == 1 ? unit.singular() : unit.plural())
                            .orElse("units of time"),
                        byPulses ? ", not counting those at pulses" : "",
                        named(model, hosts),
                        course))
            .about(Briefing.CASES));
  }

  private static OutputFormula ask(String query, Expr about) {
    return new OutputFormula(query, new Expr.Query(query, List.of(about)));
  }

  private static String named(Model model, BitSet hosts) {
    List<String> names = hosts.stream().mapToObj(model.stateNames()::get).toList();
    List<String> stems =
        names.stream().map(name -> name.replaceFirst("\\[.*", "")).distinct().toList();
    if (stems.size() > MOST_NAMED) {
      return "the number of infected hosts";
    }
    return (stems.equals(names) ? "" : "the total of ") + String.join(" + ", stems);
  }
}
