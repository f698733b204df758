package org.limen.threshold;

import java.util.Optional;
import org.limen.dynamics.steady.RecordLoop;
import org.limen.model.Model;
import org.limen.threshold.growth.InvasionModel;
import org.limen.threshold.infection.Rewritten;

/** All that the thresholds of one model share, whatever its values. */
record Preparation(
    InvasionModel invasion, Kinks kinks, OutsideSources sources, LastSettled lastSettled) {

  private record Upstream(Preparation preparation) {}

  static Preparation of(Model model) {
    return model.companion(Preparation.class, key -> make(key, false));
  }

  /** Without the states that infection does not depend on. */
  static Preparation upstream(Model model) {
    return model.companion(Upstream.class, key -> new Upstream(make(key, true))).preparation();
  }

  private static Preparation make(Model written, boolean upstreamOnly) {
    Optional<RecordLoop> loop = RecordLoop.of(written);
    Model model =
        loop.map(
                each ->
                    Rewritten.of(
                        written,
                        written.toBuilder().period(Optional.of(each.period())),
                        each.rule()))
            .orElse(written);
    Kinks kinks = new Kinks(model);
    InvasionModel invasion =
        new InvasionModel(model, loop.map(RecordLoop::span), upstreamOnly, !kinks.isEmpty());
    return new Preparation(
        invasion,
        kinks,
        new OutsideSources(invasion),
        new LastSettled(invasion.diseaseFree().form(), model.parameters().size()));
  }
}
