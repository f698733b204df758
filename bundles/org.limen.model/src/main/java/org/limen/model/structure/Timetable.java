package org.limen.model.structure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;

/** When each of a model's pulses fires, at given values. Not for sharing between threads. */
public final class Timetable {
  private static final int MOST_LISTED = 5_000_000;

  private final List<Pulse> pulses;
  private final Evaluator evaluator;

  /** One time of one pulse, by its position in the model. */
  public record Firing(double time, int pulse) {}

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

  /** The scheduled firings of a closed span, in order of time. */
  public List<Firing> between(double from, double to) {
    double first = from - PulseTrain.rounding(from, 0);
    double last = to + PulseTrain.rounding(to, from);
    return IntStream.range(0, pulses.size())
        .boxed()
        .flatMap(
            pulse ->
                times(pulse, first, last)
                    .filter(time -> time >= first && time <= last)
                    .mapToObj(time -> new Firing(time, pulse)))
        .sorted(Comparator.comparingDouble(Firing::time))
        .toList();
  }

  private DoubleStream times(int pulse, double from, double to) {
    if (pulses.get(pulse).schedule() instanceof Schedule.At at) {
      return at.times().stream().mapToDouble(evaluator::value);
    }
    return train(pulse).filter(PulseTrain::fires).stream()
        .flatMapToDouble(
            train -> {
              double skipped = Math.max(0, Math.floor((from - train.first()) / train.period()));
              double count = Math.min(train.count() - skipped, (to - from) / train.period() + 2);
              if (!(train.period() > 0 && count <= MOST_LISTED)) {
                throw new InputException(
                    "The pulse "
                        + pulses.get(pulse).describe()
                        + " needs a period above 0, and may fire at most 5 million times.");
              }
              return IntStream.range(0, (int) count).mapToDouble(k -> train.time(skipped + k));
            });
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
