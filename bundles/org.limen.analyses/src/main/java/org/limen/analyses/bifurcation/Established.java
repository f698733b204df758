package org.limen.analyses.bifurcation;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** {@code verdict}: whether an infection that has taken hold persists, and what would clear it. */
final class Established implements Analysis {
  private static final Setting<Boolean> NO_ADVICE =
      Setting.flag(
              "no-advice",
              "No advice",
              "Do not search the model's controls for the values that clear an established infection.")
          .advanced();

  @Override
  public String id() {
    return "verdict";
  }

  @Override
  public String title() {
    return "Established infection";
  }

  @Override
  public Question question() {
    return Question.LONG_RUN;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "persistence",
        "elimination",
        "final size",
        "attack rate",
        "cases averted",
        "peak",
        "bistability");
  }

  @Override
  public String help() {
    return """
        Says whether an infection persists, what would clear it, and the cases and the peak from this start.

        R0 below 1 only stops a small introduction. This looks for other stable states and cycles, and follows \
        it along each of the model's controls to where it vanishes.""";
  }

  @Override
  public List<String> examples() {
    return List.of("verdict roguing-continuous", "verdict roguing-pulsed --init V=15 --json");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NO_ADVICE);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public Optional<String> whyNotApplicable(Model model) {
    return Wording.withoutInfected(model);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Values values = request.values();
    LongRun run = LongRun.of(values, progress);
    Attractor reached = run.attractor();
    progress.report(0.05);
    BurdenReport burden = new BurdenReport(run, reached);
    StableStates stable = new StableStates(run, reached, progress.part(0.05, 0.3));
    new VerdictHeadline(run, burden, stable, sink).emit();
    burden.emitOutcome(sink);
    sink.answered();
    burden.emitCases(sink, progress);
    stable.emit(sink);
    // After a campaign, its controls no longer bear on the steady states.
    if (!request.get(NO_ADVICE) && stable.canBeSearched() && Pulses.irregular(values).isEmpty()) {
      new ClearingAdvice(values, stable.all(), sink).emit(progress.part(0.3, 1));
    }
  }
}
