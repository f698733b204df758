package org.limen.analyses.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.analyses.threshold.ControlAdvice;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.Threshold;

/** The headline of the verdict, from R0, the steady states and the fate of the start. */
final class Outlook {
  private final Slice slice;
  private final SteadyStates search;
  private final Sink sink;
  private final Terms terms;
  private final List<SteadyState> infected;
  private final List<SteadyState> holding;

  /** What becomes of the infection from the model's own start. */
  private enum End {
    PERSISTS,
    DIES_OUT,
    ABSENT,
    UNKNOWN
  }

  Outlook(Slice slice, SteadyStates search, Sink sink) {
    this.slice = slice;
    this.search = search;
    this.sink = sink;
    terms = new Terms(slice.values().model());
    infected = search.all().stream().filter(SteadyState::isInfected).toList();
    holding = infected.stream().filter(SteadyState::isStable).toList();
  }

  void emit() {
    End end = end();
    sink.value(
        "from_start",
        end == End.UNKNOWN
            ? Data.missing(((Attractor.Undecided) search.reached()).reason())
            : Data.of(Terms.word(end)));
    sink.value("established", Data.list(holding.stream().map(Terms::state).toList()));
    Finding headline;
    try {
      Threshold threshold =
          Threshold.of(afterCampaign(), Campaigns.ENDED, slice.regime().progress());
      String r0 = r0(threshold);
      headline = threshold.growthRate() > 0 ? invading(r0, end) : keptOut(r0, end);
    } catch (AnalysisException undefined) {
      sink.missing("r0", undefined.getMessage());
      headline = withoutThreshold(end);
    }
    sink.finding(headline.superseding(Finding.OUTCOME));
    sayWhere(end);
  }

  /** A campaign may leave another disease-free state behind, as releases of Wolbachia do. */
  private Values afterCampaign() {
    Values values = slice.values();
    if (Pulses.irregular(values).isEmpty()) {
      return values;
    }
    double[] state = slice.withCounters(LongRun.of(slice).afterCampaign(values.start()).now());
    double[] start = values.start();
    Arrays.setAll(state, i -> Double.isNaN(state[i]) ? start[i] : state[i]);
    return values.withStart(state);
  }

  private String r0(Threshold threshold) {
    String when = Pulses.irregular(slice.values()).isEmpty() ? "" : "After the campaign ";
    try {
      sink.value("r0", threshold.r0());
      return when + "R0 is " + Numbers.apartFrom(threshold.r0(), 1);
    } catch (AnalysisException onlyAGrowthRate) {
      sink.missing("r0", onlyAGrowthRate.getMessage());
      return Wording.capitalised(
          when
              + "the growth rate is "
              + Numbers.brief(threshold.growthRate())
              + " "
              + terms.wording().perTime());
    }
  }

  private Finding invading(String r0, End end) {
    String subject = Wording.capitalised(terms.subject());
    String text =
        switch (end) {
          case PERSISTS -> subject + " persists. " + r0 + ".";
          case DIES_OUT ->
              subject + " can take hold, but from this start it dies out in the end. " + r0 + ".";
          case ABSENT, UNKNOWN -> subject + " can take hold. " + r0 + ".";
        };
    return Finding.headline(Finding.Tone.BAD, text);
  }

  private Finding keptOut(String r0, End end) {
    String keptOut = r0 + ", which keeps " + terms.subject() + " out";
    if (!holding.isEmpty() || end == End.PERSISTS) {
      return Finding.headline(
          end == End.PERSISTS ? Finding.Tone.BAD : Finding.Tone.MIXED,
          keptOut + ", but once established it persists." + fromStart(end));
    }
    if (!infected.isEmpty()) {
      return Finding.headline(
          Finding.Tone.MIXED,
          keptOut + ", but a large start may behave otherwise." + fromStart(end));
    }
    return end == End.DIES_OUT
        ? Finding.headline(
            Finding.Tone.GOOD, Wording.capitalised(terms.subject()) + " dies out. " + r0 + ".")
        : Finding.headline(
            end == End.ABSENT ? Finding.Tone.GOOD : Finding.Tone.MIXED, keptOut + ".");
  }

  private Finding withoutThreshold(End end) {
    long stable = search.all().stream().filter(SteadyState::isStable).count();
    String states =
        stable > 1 ? " There are " + stable + " stable states, so the start decides." : "";
    // With no state free of it, the infection is always there, and only its level is news.
    String fate =
        stable > 1 && stable == holding.size()
            ? ""
            : fromStart(end).replace(" it ", " " + terms.subject() + " ");
    return Finding.headline(Finding.Tone.MIXED, "R0 is not defined here." + states + fate);
  }

  private static String fromStart(End end) {
    return switch (end) {
      case PERSISTS -> " From this start it persists.";
      case DIES_OUT -> " From this start it dies out.";
      case ABSENT, UNKNOWN -> "";
    };
  }

  private void sayWhere(End end) {
    Optional<SteadyState> reached = search.reached().steadyState();
    if (end == End.PERSISTS) {
      sink.finding(
          Finding.detail(
              reached
                  .map(
                      steady ->
                          "From this start it settles at "
                              + Terms.levels(steady)
                              + cycle(steady)
                              + ".")
                  .orElse(
                      "From this start it was not seen to settle: it oscillates, or keeps growing.")));
    }
    List<SteadyState> others =
        holding.stream().filter(steady -> reached.filter(steady::isSameAs).isEmpty()).toList();
    others.stream()
        .limit(3)
        .forEach(
            steady ->
                sink.finding(
                    Finding.detail(
                        "From a different start it settles at "
                            + Terms.levels(steady)
                            + cycle(steady)
                            + ".")));
    boolean freeIsStable =
        search.all().stream().anyMatch(steady -> steady.isStable() && !steady.isInfected());
    Finding second;
    if (end != End.PERSISTS && holding.isEmpty()) {
      second =
          Finding.detail(
              "Stable states in which " + terms.established() + " persists: none found.");
    } else if (freeIsStable) {
      second =
          Finding.detail(
              "The " + terms.wording().free() + " state is stable too, so the start decides.");
    } else {
      second =
          Finding.detail(
              holding.size() > 1
                  ? "Which state is reached depends on the start."
                  : "A second stable state: none found.");
    }
    sink.finding(second.superseding(ControlAdvice.SMALL_START));
    if (search.reached() instanceof Attractor.Undecided undecided && undecided.failed()) {
      sink.warning("The simulation from this start failed. " + undecided.reason());
    }
  }

  private String cycle(SteadyState steady) {
    return steady.slice().cycles() > 1
        ? ", on a cycle of " + terms.wording().duration(steady.period())
        : "";
  }

  private End end() {
    if (search.reached() instanceof Attractor.Undecided) {
      return End.UNKNOWN;
    }
    if (search.reached().isInfected()) {
      return End.PERSISTS;
    }
    boolean neverThere =
        slice.infected().stream().allMatch(i -> slice.regime().reference()[i] == 0);
    return neverThere ? End.ABSENT : End.DIES_OUT;
  }
}
