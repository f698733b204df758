package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.structure.PulseTrain;

/** How a model's pulses and seasons repeat in the long run, at given values. */
public final class Rhythm {
  private static final double SAME_TIME = 1e-11;
  private static final int MOST_LONGEST_PERIODS = 100;
  private static final int MOST_SHORTEST_PERIODS = 20_000;

  private final List<Train> trains = new ArrayList<>();
  private final double[] parameters;
  private final double[] periods;
  private final double period;
  private final int ownCount;
  private final boolean looped;

  /** The three ways in which a model can depend on time. */
  public enum Kind {
    CONSTANT,
    PERIODIC,
    /** Several periods with no common multiple in reach. */
    QUASI_PERIODIC
  }

  /** An endless train, whose phase is its first time after 0. */
  public record Train(int pulse, double period, double phase) {}

  Rhythm(SteadyModel model, Values values, Campaigns campaigns) {
    double[] own = values.parameters();
    Evaluator evaluator = Evaluator.of(own);
    ownCount = own.length;
    List<Pulse> pulses = values.model().pulses();
    boolean seasonal = model.ratesReadTime();
    for (int index = 0; index < pulses.size(); index++) {
      if (model.hasEffect(index) && isEndless(pulses.get(index), evaluator, campaigns)) {
        trains.add(train(index, pulses.get(index), evaluator));
        seasonal |= model.pulseReadsTime(index);
      }
    }
    periods = new double[trains.size() + (seasonal ? 1 : 0)];
    OptionalDouble loop = seasonal ? RecordLoop.length(model.form()) : OptionalDouble.empty();
    looped = loop.isPresent();
    Arrays.setAll(
        periods,
        i -> i < trains.size() ? trains.get(i).period() : loop.orElseGet(() -> season(values)));
    period = loop.orElseGet(() -> commonPeriod(periods));
    parameters = withTrains(own, pulses.size());
    if (seasonal && !looped) {
      model.requireSeason(this, periods[periods.length - 1]);
    }
  }

  /** Why the model at these values never repeats itself, if one of its pulses is the reason. */
  public static Optional<String> obstacle(Pulse pulse, Evaluator parameters) {
    return switch (pulse.schedule()) {
      case Schedule.When when ->
          Optional.of("the pulse " + pulse.describe() + " is triggered, not scheduled");
      case Schedule.At at ->
          Optional.of("the pulse " + pulse.describe() + " comes only at listed times");
      case Schedule.Every every ->
          Optional.of(PulseTrain.of(every, parameters::value))
              .filter(train -> train.fires() && !train.isEndless())
              .map(train -> "the pulses " + pulse.describe() + " come to an end");
    };
  }

  public Kind kind() {
    return periods.length == 0
        ? Kind.CONSTANT
        : Double.isNaN(period) ? Kind.QUASI_PERIODIC : Kind.PERIODIC;
  }

  /** The common period; NaN unless periodic. */
  public double period() {
    return period;
  }

  /** The period of each train, then that of the seasons if there are any. */
  public double[] periods() {
    return periods.clone();
  }

  public List<Train> trains() {
    return trains;
  }

  /** The parameters of the model's {@link PeriodicForm}. The caller must not change them. */
  public double[] parameters() {
    return parameters;
  }

  /** The nearest periodic rhythm: each train's period is moved to divide the longest period. */
  public Rhythm nearestPeriodic() {
    return new Rhythm(this);
  }

  private Rhythm(Rhythm exact) {
    period = Arrays.stream(exact.periods).max().orElseThrow();
    periods = exact.periods.clone();
    for (Train train : exact.trains) {
      double stretch = period / Math.rint(period / train.period()) / train.period();
      trains.add(new Train(train.pulse(), train.period() * stretch, train.phase() * stretch));
    }
    parameters = exact.parameters.clone();
    ownCount = exact.ownCount;
    looped = exact.looped;
    trains.forEach(train -> write(train, parameters));
  }

  private double[] withTrains(double[] own, int pulseCount) {
    double[] all = Arrays.copyOf(own, own.length + PeriodicForm.PARAMETERS_PER_PULSE * pulseCount);
    for (int slot = own.length; slot < all.length; slot += PeriodicForm.PARAMETERS_PER_PULSE) {
      all[slot] = 1;
      all[slot + 1] = 1;
    }
    trains.forEach(train -> write(train, all));
    return all;
  }

  private void write(Train train, double[] all) {
    int slot = ownCount + PeriodicForm.PARAMETERS_PER_PULSE * train.pulse();
    // Exactly a whole fraction, so that the last pulse of a period is never missed by rounding.
    double exact =
        Double.isNaN(period) || looped
            ? train.period()
            : period / Math.rint(period / train.period());
    all[slot] = exact;
    all[slot + 1] = train.phase() == train.period() ? exact : train.phase();
    all[slot + 2] = Double.POSITIVE_INFINITY;
  }

  private static boolean isEndless(Pulse pulse, Evaluator parameters, Campaigns campaigns) {
    Optional<String> obstacle = obstacle(pulse, parameters);
    if (obstacle.isPresent() && campaigns == Campaigns.REFUSE) {
      throw new NotPeriodicException(obstacle.get());
    }
    return pulse.schedule() instanceof Schedule.Every every
        && PulseTrain.of(every, parameters::value).fires()
        && Double.isFinite(parameters.value(every.period()))
        && (obstacle.isEmpty() || campaigns == Campaigns.ENDLESS);
  }

  private static Train train(int index, Pulse pulse, Evaluator parameters) {
    Schedule.Every every = (Schedule.Every) pulse.schedule();
    double period = parameters.value(every.period());
    if (!(period > 1e-9)) {
      throw new InputException(
          "The period of the pulse "
              + pulse.describe()
              + " is "
              + Numbers.brief(period)
              + ". It must be above 1e-9.");
    }
    double turns = parameters.value(every.first()) / period;
    boolean whole = Math.abs(turns - Math.rint(turns)) < SAME_TIME * Math.max(1, Math.abs(turns));
    return new Train(index, period, whole ? period : (turns - Math.floor(turns)) * period);
  }

  private static double season(Values values) {
    Records records = Records.of(values.model());
    if (!records.isEmpty()) {
      throw new AnalysisException(
          "The model reads "
              + String.join(", ", records.names())
              + " from a record that ends, so it has no long run. For a typical year, add \"repeats 365\" to the input; to follow the record, run a time series.");
    }
    Expr declared =
        values
            .model()
            .period()
            .orElseThrow(
                () ->
                    new AnalysisException(
                        "The equations change with t, so their long run is not known. If they are seasonal, add a line such as \"period 365\"."));
    double season = values.evaluate(declared);
    if (!(season > 0 && Double.isFinite(season))) {
      throw new InputException(
          "The model's period is " + Numbers.brief(season) + ". It must be a number above 0.");
    }
    return season;
  }

  private static double commonPeriod(double[] periods) {
    double longest = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (double each : periods) {
      longest = Math.max(longest, each);
      shortest = Math.min(shortest, each);
    }
    for (int k = 1;
        k <= MOST_LONGEST_PERIODS && longest > 0 && k * longest <= MOST_SHORTEST_PERIODS * shortest;
        k++) {
      boolean common = true;
      for (double each : periods) {
        double turns = k * longest / each;
        common &= Math.abs(turns - Math.rint(turns)) < SAME_TIME * turns;
      }
      if (common) {
        return k * longest;
      }
    }
    return Double.NaN;
  }
}
