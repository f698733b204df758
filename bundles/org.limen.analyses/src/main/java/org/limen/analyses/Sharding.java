package org.limen.analyses;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.limen.ensemble.Shard;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.scenario.Setting;

/** What the analyses that can be split over several machines share. */
public final class Sharding {
  public static final Setting<Shard> SHARD =
      Setting.of(
              "shard",
              "Shard",
              "Make only the Kth of N parts of the runs, and print their table for limen merge.",
              Setting.Kind.TEXT,
              (text, request) -> Shard.parse(text))
          .hint("K/N")
          .advanced();

  private Sharding() {}

  /**
   * Tells studies apart that a slip in a job script would mix.
   *
   * @param settings all else that the results depend on
   */
  public static String digest(Values values, List<?> settings) {
    Model model = values.model();
    List<Object> parts = new ArrayList<>(model.dynamics());
    model.formulas().forEach(formula -> parts.add(formula.body()));
    model.states().forEach(state -> parts.add(List.of(state.history(), state.newInfection())));
    model.pulses().forEach(pulse -> parts.add(pulse.assignments()));
    for (int i = 0; i < model.parameters().size(); i++) {
      parts.add(values.parameterDefinition(i));
    }
    for (int i = 0; i < model.states().size(); i++) {
      parts.add(values.startDefinition(i));
    }
    parts.addAll(List.of(model.invasion(), model.period()));
    parts.addAll(settings);
    byte[] text = parts.toString().getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(text).toString().substring(0, 8);
  }
}
