package org.limen.model.structure;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;

/** When each of a model's pulses fires, at given values. Not for sharing between threads. */
public final class Timetable {
  private final List<Pulse> pulses;
  private final Evaluator evaluator;

  private Timetable(Model model, double[] parameters) {
    pulses = model.pulses();
    evaluator = Evaluator.of(parameters);
  }

  public static Timetable of(Values values) {
    return new Timetable(values.model(), values.parameters());
  }

  /** The times of an {@code every} pulse; empty for the other kinds. */
  public Optional<PulseTrain> train(int pulse) {
    return pulses.get(pulse).schedule() instanceof Schedule.Every every
        ? Optional.of(PulseTrain.of(every, evaluator::value))
        : Optional.empty();
  }

  /** Whether it has any time at all. A triggered pulse may. */
  public boolean fires(int pulse) {
    return !Double.isNaN(last(pulse));
  }

  /** Whether it is scheduled for ever. */
  public boolean isEndless(int pulse) {
    return train(pulse).filter(PulseTrain::isEndless).isPresent();
  }

  /** The time of the last pulse among the trains and lists that end; empty if none does. */
  public OptionalDouble campaignEnd() {
    return IntStream.range(0, pulses.size()).mapToDouble(this::last).filter(Double::isFinite).max();
  }

  /**
   * The time, 0 or later, by which every finite train has ended and every endless one has begun.
   */
  public double regularFrom() {
    return IntStream.range(0, pulses.size())
        .filter(this::isEndless)
        .mapToDouble(pulse -> train(pulse).orElseThrow().first())
        .reduce(Math.max(0, campaignEnd().orElse(0)), Math::max);
  }

  /** Infinity if there may always be another, and NaN if there is none. */
  private double last(int pulse) {
    return switch (pulses.get(pulse).schedule()) {
      case Schedule.At at ->
          at.times().stream()
              .mapToDouble(evaluator::value)
              .filter(Double::isFinite)
              .max()
              .orElse(Double.NaN);
      case Schedule.Every every -> PulseTrain.of(every, evaluator::value).last();
      case Schedule.When when -> Double.POSITIVE_INFINITY;
    };
  }
}
