package org.limen.analyses.bifurcation;

import java.util.List;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** What the long run makes of pulses that do not repeat for ever. */
final class Pulses {
  static final Setting<Boolean> ENDLESS =
      Setting.flag(
              "endless",
              "Endless campaign",
              "Let trains of pulses that end go on for ever. Otherwise the result is about the time after they end.")
          .advanced();

  private Pulses() {}

  /** The user's choice, with a caveat for each pulse that it changes or leaves out. */
  static Campaigns campaigns(Request request, Sink sink) {
    Campaigns campaigns = request.get(ENDLESS) ? Campaigns.ENDLESS : Campaigns.ENDED;
    for (Pulse pulse : irregular(request.values())) {
      String name = pulse.describe();
      sink.finding(
          Finding.caveat(
              switch (pulse.schedule()) {
                case Schedule.When when ->
                    "The steady states are those at which the pulse " + name + " no longer fires.";
                case Schedule.At at -> "This is about the time after the last pulse " + name + ".";
                case Schedule.Every every ->
                    campaigns == Campaigns.ENDLESS
                        ? "The pulses " + name + " are taken to go on for ever."
                        : "This is about the time after the pulses "
                            + name
                            + " have ended. With --endless they go on for ever.";
              }));
    }
    return campaigns;
  }

  /** Those that end or are triggered. */
  static List<Pulse> irregular(Values values) {
    Evaluator parameters = Evaluator.of(values.parameters());
    return values.model().pulses().stream()
        .filter(pulse -> Rhythm.obstacle(pulse, parameters).isPresent())
        .toList();
  }

  static boolean anyTriggered(Model model) {
    return model.pulses().stream().anyMatch(pulse -> pulse.schedule() instanceof Schedule.When);
  }
}
