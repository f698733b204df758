package org.limen.analyses.bifurcation;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Slice;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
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
  public String help() {
    return """
        Says whether an infection that has taken hold persists, where this start ends up, and what would clear it.

        R0 below 1 only stops a small introduction. This looks for a second stable state, and follows \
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
    return Pulses.anyTriggered(model)
        ? Optional.of(
            "The model has a triggered pulse, so its long run is no equilibrium or scheduled orbit.")
        : Wording.withoutInfected(model);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Slice slice = Slice.of(request.values(), Campaigns.ENDED, progress);
    SteadyStates search = SteadyStates.of(slice, progress.part(0, 0.2));
    Outlook outlook = new Outlook(slice, search, sink);
    outlook.emit();
    // After a campaign, its controls no longer bear on the steady states.
    if (!request.get(NO_ADVICE) && Pulses.irregular(request.values()).isEmpty()) {
      new ClearingAdvice(request.values(), search.all(), sink).emit(progress.part(0.2, 1));
    }
  }
}
