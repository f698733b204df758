package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.cycle.TriggeredCycle;
import org.limen.dynamics.cycle.TriggeredCycles;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The periodic orbits that {@code when} pulses keep going, as part of {@code equilibria}. */
final class TriggeredReport {
  private final List<TriggeredCycle> cycles = new ArrayList<>();

  /** Finds them, and says so in words and a table. A model with no triggers has none. */
  TriggeredReport(Values values, Sink sink, Progress progress) {
    if (!Pulses.anyTriggered(values.model())) {
      return;
    }
    try {
      cycles.addAll(TriggeredCycles.find(values, progress));
    } catch (AnalysisException failed) {
      sink.warning(
          "triggered-orbits-failed",
          "Orbits of the triggered pulses could not be looked for. " + failed.getMessage());
      return;
    }
    if (cycles.isEmpty()) {
      sink.finding(
          Finding.detail("Orbits that a triggered pulse keeps going: none found from this start.")
              .about("no-triggered-orbit"));
    }
    Wording words = new Wording(values.model());
    for (int i = 0; i < cycles.size(); i++) {
      TriggeredCycle cycle = cycles.get(i);
      sink.finding(Finding.detail(describe(cycle, words)).about("triggered-orbit"));
      Sink.Rows rows =
          sink.table(
              Table.summary(
                  "triggered-" + (i + 1),
                  "Orbit of " + words.duration(cycle.period()) + ", just after the pulse",
                  List.of("State", "Value")));
      for (int state = 0; state < cycle.names().size(); state++) {
        rows.add(Data.of(cycle.names().get(state)), Data.of(cycle.state()[state]));
      }
    }
  }

  boolean isEmpty() {
    return cycles.isEmpty();
  }

  /** Those that were solved for, and not only seen. */
  List<SteadyState> solved() {
    return cycles.stream().flatMap(cycle -> cycle.solved().stream()).toList();
  }

  /** Entries for the list of equilibria. */
  List<Data.Fields> data() {
    return cycles.stream().map(TriggeredReport::data).toList();
  }

  private static Data.Fields data(TriggeredCycle cycle) {
    Data unknown = Data.missing("Only simulation showed this orbit.");
    return Data.fields()
        .with("state", Data.fields(cycle.names(), cycle.state()))
        .with("stable", cycle.isStable())
        .with("triggered", true)
        .with("period", cycle.period())
        .with("firings", cycle.firings())
        .with(
            "largest_multiplier",
            cycle.multipliers().map(all -> Data.of(largest(all))).orElse(unknown))
        .with("multipliers", cycle.multipliers().map(Terms::spectrum).orElse(unknown))
        .with("reached_from_start", cycle.reached());
  }

  private static String describe(TriggeredCycle cycle, Wording words) {
    return "The pulse "
        + cycle.pulse().describe()
        + " keeps "
        + (cycle.isStable() ? "a stable" : "an unstable")
        + " orbit going, firing "
        + (cycle.firings() == 1 ? "once" : cycle.firings() + " times")
        + " every "
        + words.duration(cycle.period())
        + cycle
            .multipliers()
            .map(all -> " (largest multiplier " + Numbers.apartFrom(largest(all), 1) + ")")
            .orElse("")
        + (cycle.reached() ? ". This start leads to it." : ".");
  }

  private static double largest(List<Complex> multipliers) {
    return multipliers.stream().mapToDouble(Complex::abs).max().orElse(0);
  }
}
