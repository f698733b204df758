package org.limen.analyses.chance;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.events.JumpModel;
import org.limen.chance.runs.Method;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Cumulative;
import org.limen.ensemble.statistics.Estimate;
import org.limen.ensemble.statistics.Frequencies;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;

/** Puts stochastic runs into words and named values, each with its sampling error. */
record StochasticReport(
    JumpModel jumps, List<OutputFormula> formulas, double[] times, RunTotals totals, Sink sink) {

  /** It is bad news if the infection lasts with at least this chance. */
  private static final double LIKELY = 0.95;

  void warn() {
    Model model = jumps.model();
    if (!totals.blocked.isEmpty()) {
      sink.warning(
          "blocked-events",
          "The rate of "
              + Wording.abridged(
                  totals.blocked.stream()
                      .mapToObj(e -> jumps.events().get(e).describe(model))
                      .toList())
              + " was above 0 with too few individuals left to take. It did not happen then, so the runs differ there from the equations.");
    }
    if (!totals.shortPulses.isEmpty()) {
      sink.warning(
          "short-pulses",
          "The pulse "
              + Wording.abridged(
                  totals.shortPulses.stream()
                      .mapToObj(k -> model.pulses().get(k).describe())
                      .toList())
              + " was to take more individuals than there were, and took those that were there.");
    }
    List<String> partial =
        IntStream.range(0, formulas.size())
            .filter(
                f ->
                    IntStream.range(0, times.length)
                        .anyMatch(k -> totals.courses.at(k, f).size() < totals.runs))
            .mapToObj(f -> formulas.get(f).text())
            .toList();
    if (!partial.isEmpty()) {
      sink.warning(
          "undefined-outputs",
          Wording.abridged(partial)
              + " had no finite value in some runs. The statistics are those of the other runs.");
    }
  }

  void answer(Method method) {
    sink.value("runs", totals.runs);
    sink.value("method", method.name().toLowerCase(Locale.ROOT));
    if (jumps.infected().isEmpty()) {
      Stream.of("eliminated", "elimination_time", "final_size")
          .forEach(key -> sink.missing(key, "The model has no \"infected\" line."));
    } else {
      elimination();
      finalSizes();
    }
    Data.Fields last = Data.fields();
    for (int f = 0; f < formulas.size(); f++) {
      last = last.with(formulas.get(f).text(), summary(totals.courses.at(times.length - 1, f)));
    }
    sink.value("final", last);
    sink.value("events_drawn", totals.drawn);
    sink.value("events_leapt", totals.leapt);
    double all = totals.drawn + totals.leapt;
    sink.finding(
        Finding.detail(
                "A run had "
                    + Chances.count(all / totals.runs)
                    + " events on average. "
                    + (totals.leapt == 0
                        ? "Each was drawn exactly."
                        : "Leaps took "
                            + Chances.percent(totals.leapt / all)
                            + " of them, all among large populations"
                            + (totals.drawn > 0 ? ", and the others were drawn exactly." : ".")))
            .about("stochastic-method"));
  }

  private void elimination() {
    Wording words = new Wording(jumps.model());
    Frequencies when = totals.eliminationTimes;
    Estimate share = Estimate.ofShare(when.size(), totals.runs);
    sink.value("eliminated", share.value());
    sink.value("eliminated_se", Math.sqrt(share.value() * (1 - share.value()) / totals.runs));
    sink.value("eliminated_interval", Data.numbers(share.low(), share.high()));
    Finding.Tone tone =
        words.isInvasion()
            ? Finding.Tone.NEUTRAL
            : share.high() < 1 - LIKELY ? Finding.Tone.BAD : Finding.Tone.MIXED;
    sink.finding(
        Finding.headline(
                tone,
                "At "
                    + CommonSettings.moment(jumps.model(), times[times.length - 1])
                    + ", "
                    + words.threat()
                    + " is gone in "
                    + Chances.percent(share.value())
                    + " of "
                    + Chances.count(totals.runs)
                    + " runs ("
                    + Chances.interval(share)
                    + ").")
            .about("elimination"));
    if (when.size() == 0) {
      sink.missing("elimination_time", "No run ended with none left.");
      return;
    }
    sink.value("elimination_time", summary(when));
    Cumulative sorted = when.cumulative();
    sink.finding(
        Finding.detail(
                "In those runs the last was gone at t = "
                    + Numbers.brief(when.mean())
                    + error(when)
                    + " on average; in half by "
                    + Numbers.brief(sorted.quantile(0.5))
                    + ", and in 95% by "
                    + Numbers.brief(sorted.quantile(0.95))
                    + "."
                    + (when.size() < totals.runs
                        ? " The other runs would take longer, if they ever got there."
                        : ""))
            .about("elimination-time"));
  }

  private void finalSizes() {
    Frequencies sizes = totals.finalSizes;
    sink.value("final_size", summary(sizes));
    if (new Wording(jumps.model()).isInvasion()) {
      return;
    }
    Cumulative sorted = sizes.cumulative();
    sink.finding(
        Finding.detail(
                "A run had "
                    + Numbers.brief(sizes.mean())
                    + error(sizes)
                    + " new infections in "
                    + Wording.abridged(
                        jumps.hosts().stream().mapToObj(jumps.model().stateNames()::get).toList())
                    + " on average. The median is "
                    + Chances.count(sorted.quantile(0.5))
                    + ", and nine runs in ten had from "
                    + Chances.count(sorted.quantile(0.05))
                    + " to "
                    + Chances.count(sorted.quantile(0.95))
                    + ".")
            .about("stochastic-final-size"));
  }

  private static String error(Frequencies values) {
    return values.size() < 2
        ? ""
        : " (standard error " + Numbers.significant(values.error(), 2) + ")";
  }

  private static Data summary(Frequencies values) {
    Cumulative sorted = values.cumulative();
    Data.Fields fields =
        Data.fields()
            .with("mean", values.mean())
            .with("se", values.error())
            .with("sd", values.deviation());
    for (String percent : List.of("05", "50", "95")) {
      Estimate quantile = sorted.estimate(Integer.parseInt(percent) / 100.0);
      fields =
          fields
              .with("q" + percent, quantile.value())
              .with("q" + percent + "_interval", Data.numbers(quantile.low(), quantile.high()));
    }
    return fields;
  }
}
