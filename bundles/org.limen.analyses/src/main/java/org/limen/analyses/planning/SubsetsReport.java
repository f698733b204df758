package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.output.OutputFormula;
import org.limen.planning.Ranking;
import org.limen.planning.Ranking.Ranked;
import org.limen.planning.control.Control;
import org.limen.planning.control.Subsets.Subset;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The combinations of the controls, ranked by what they spend and avert. */
record SubsetsReport(List<Subset> subsets, Optional<OutputFormula> burden, Sink sink) {

  void emit() {
    Map<String, Subset> feasible = new LinkedHashMap<>();
    subsets.stream()
        .filter(each -> each.best().isFeasible())
        .forEach(each -> feasible.put(name(each), each));
    List<Ranked> ranked =
        Ranking.of(
            feasible.values().stream()
                .map(each -> new Ranking.Strategy(name(each), each.spending(), each.averted()))
                .toList());
    emitTable(ranked, feasible);
    emitLeftOut();
    if (ranked.isEmpty()) {
      return;
    }
    Frontier frontier = new Frontier(ranked);
    sink.finding(
        Finding.detail(
                "The efficient combinations, cheapest first, are: " + frontier.describe() + ".")
            .about("frontier"));
    sink.finding(
        Finding.detail(
                "A combination's cost is that of the terms that are zero with no control. It averts "
                    + burden.map(OutputFormula::text).orElse("the other terms")
                    + ", and its objective is the whole formula.")
            .about("subsets-split"));
    if (subsets.stream().allMatch(each -> each.spending() == 0)) {
      sink.warning(
          "no-spending",
          "No term of the cost is zero without control, so every combination counts as free. Compare their objectives.");
    }
    sink.figure(frontier.figure("What each combination spends and averts", "Combinations"));
  }

  private void emitTable(List<Ranked> ranked, Map<String, Subset> byName) {
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "strategies",
                "The combinations, cheapest first",
                List.of("controls", "objective", "cost", "averted", "ICER", "status")));
    List<Data> all = new ArrayList<>();
    for (Ranked each : ranked) {
      Ranking.Strategy strategy = each.strategy();
      Subset subset = byName.get(strategy.name());
      rows.add(
          Data.of(strategy.name()),
          Data.of(subset.best().cost()),
          Data.of(strategy.cost()),
          Data.of(strategy.averted()),
          Data.of(each.icer()),
          Data.of(each.status().key().replace('_', ' ')));
      all.add(
          Data.fields()
              .with("name", strategy.name())
              .with(
                  "controls",
                  Data.list(subset.used().stream().map(c -> Data.of(c.name())).toList()))
              .with("objective", subset.best().cost())
              .with("cost", strategy.cost())
              .with("averted", strategy.averted())
              .with("icer", each.icer())
              .with("status", each.status().key())
              .with("converged", Data.of(subset.best().hasConverged())));
    }
    sink.value("strategies", Data.list(all));
  }

  private void emitLeftOut() {
    List<String> infeasible =
        subsets.stream()
            .filter(each -> !each.best().isFeasible())
            .map(SubsetsReport::name)
            .toList();
    if (!infeasible.isEmpty()) {
      sink.finding(
          Finding.caveat(
                  "These are not ranked, as they were not found to meet the conditions: "
                      + String.join("; ", infeasible)
                      + ".")
              .about("subsets-infeasible"));
    }
    List<String> doubtful =
        subsets.stream()
            .filter(each -> each.best().isFeasible())
            .filter(each -> !each.best().hasConverged() || !each.best().rivals().isEmpty())
            .sorted(Comparator.comparing(SubsetsReport::name))
            .map(SubsetsReport::name)
            .toList();
    if (!doubtful.isEmpty()) {
      sink.warning(
          "subsets-doubtful",
          "The search did not converge, or its starts disagree, for "
              + Wording.abridged(doubtful)
              + ". They may be better than they are ranked.");
    }
  }

  private static String name(Subset subset) {
    return subset.used().isEmpty()
        ? "no control"
        : subset.used().stream().map(Control::name).collect(Collectors.joining(" + "));
  }
}
