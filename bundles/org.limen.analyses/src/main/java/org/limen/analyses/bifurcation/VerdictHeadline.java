package org.limen.analyses.bifurcation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.analyses.threshold.Doubts;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.epidemic.Epidemic;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.structure.Timetable;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.Threshold;

/**
 * The verdict in one line, from R0, the end of the model's own start and the other stable states.
 */
final class VerdictHeadline {
  private final LongRun run;
  private final BurdenReport burden;
  private final StableStates stable;
  private final Sink sink;
  private final Terms terms;
  private final Epidemic.Outcome outcome;

  VerdictHeadline(LongRun run, BurdenReport burden, StableStates stable, Sink sink) {
    this.run = run;
    this.burden = burden;
    this.stable = stable;
    this.sink = sink;
    terms = new Terms(run.values().model());
    outcome = burden.outcome();
  }

  void emit() {
    Finding headline;
    try {
      Threshold threshold = Threshold.of(afterCampaign(), Campaigns.ENDED, run.regime().progress());
      String r0 = r0(threshold);
      headline = threshold.growthRate() > 0 ? invading(r0) : keptOut(r0);
    } catch (AnalysisException undefined) {
      sink.missing("r0", undefined.getMessage());
      headline = withoutThreshold();
    }
    sink.finding(
        Doubts.tempered(headline, terms.model()).about("verdict").superseding(Finding.OUTCOME));
    Doubts.emitSlips(terms.model(), sink);
  }

  /** A campaign may leave another disease-free state behind, as releases of Wolbachia do. */
  private Values afterCampaign() {
    Values values = run.values();
    if (!hasCampaign()) {
      return values;
    }
    double[] state = values.start();
    double[] after = run.afterCampaign(state).now();
    int[] kept = run.regime().model().kept();
    IntStream.range(0, kept.length).forEach(i -> state[kept[i]] = after[i]);
    return values.withStart(state);
  }

  private boolean hasCampaign() {
    return Timetable.of(run.values()).campaignEnd().isPresent();
  }

  private String r0(Threshold threshold) {
    String when =
        Pulses.anyTriggered(terms.model())
            ? "Without the triggered pulses "
            : hasCampaign() ? "After the campaign " : "";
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

  private Finding invading(String r0) {
    String subject = Wording.capitalised(terms.subject());
    String text =
        switch (outcome) {
          case PERSISTS -> subject + " persists.";
          case DIES_OUT ->
              burden
                  .burnOut()
                  .orElse(subject + " can take hold, but from this start it dies out in the end.");
          case ABSENT, UNKNOWN -> subject + " can take hold.";
        };
    return Finding.headline(Finding.Tone.BAD, text + " " + r0 + ".");
  }

  private Finding keptOut(String r0) {
    String keptOut = r0 + ", which keeps " + terms.subject() + " out";
    if (outcome == Epidemic.Outcome.PERSISTS || !stable.holding().isEmpty()) {
      return Finding.headline(
          outcome == Epidemic.Outcome.PERSISTS ? Finding.Tone.BAD : Finding.Tone.MIXED,
          keptOut + ", but once established it persists." + fromStart("it"));
    }
    if (stable.hasUnstableInfected()) {
      return Finding.headline(
          Finding.Tone.MIXED,
          keptOut + ", but a large start may behave otherwise." + fromStart("it"));
    }
    // An epidemic during the campaign, or from a large start, may be why R0 is low afterwards.
    Optional<String> burnOut = burden.burnOut().filter(any -> burden.isLarge());
    return switch (outcome) {
      case DIES_OUT ->
          Finding.headline(
              burnOut.isPresent() ? Finding.Tone.MIXED : Finding.Tone.GOOD,
              burnOut.orElse(Wording.capitalised(terms.subject()) + " dies out.") + " " + r0 + ".");
      case ABSENT -> Finding.headline(Finding.Tone.GOOD, keptOut + ".");
      default -> Finding.headline(Finding.Tone.MIXED, keptOut + ".");
    };
  }

  private Finding withoutThreshold() {
    long count = stable.count();
    String states =
        count > 1 ? " There are " + count + " stable states, so the start decides." : "";
    // With no state free of it, the infection is always there, and only its level is news.
    String fate = count > 1 && count == stable.holding().size() ? "" : fromStart(terms.subject());
    return Finding.headline(
        Finding.Tone.MIXED,
        burden
            .burnOut()
            .map(text -> text + " R0 is not defined here." + states)
            .orElse("R0 is not defined here." + states + fate));
  }

  private String fromStart(String subject) {
    return switch (outcome) {
      case PERSISTS -> " From this start " + subject + " persists.";
      case DIES_OUT -> " From this start " + subject + " dies out.";
      case ABSENT, UNKNOWN -> "";
    };
  }
}
