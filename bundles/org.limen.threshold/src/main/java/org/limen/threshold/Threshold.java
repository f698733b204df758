package org.limen.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Tolerance;

/**
 * The fate of a rare infection in a model at given values. Each number is computed when it is first
 * asked for, and one that is not defined or does not converge is an {@link AnalysisException} that
 * says why. One thread may use an instance at a time.
 */
public final class Threshold {
  private static final Tolerance PERIODIC = Tolerance.of(1e-11);
  private static final Tolerance LONG_RUN = Tolerance.of(1e-9);
  private static final double NEUTRAL = 1e-10;

  private final Values values;
  private final Campaigns campaigns;
  private final Progress progress;
  private final InvasionModel invasion;
  private final Rhythm rhythm;
  private final DiseaseFreeState diseaseFree;
  private final Trace trace;
  private final double period;
  private final Growth growth;
  private double r0 = Double.NaN;

  /** The linearisation that leaves out every state that infection does not depend on. */
  private record Upstream(InvasionModel invasion) {}

  private Threshold(
      DiseaseFreeState diseaseFree,
      InvasionModel invasion,
      Values values,
      Campaigns campaigns,
      Progress progress) {
    this.values = values;
    this.campaigns = campaigns;
    this.progress = progress;
    this.invasion = invasion;
    rhythm = invasion.whole.rhythm(values, campaigns);
    this.diseaseFree = diseaseFree;
    trace = Trace.choose(invasion, values, diseaseFree, this::slopes);
    period = commonPeriod();
    growth = chooseGrowth();
  }

  /**
   * Finds the disease-free state. Fails for finite or triggered pulses, which have no threshold.
   */
  public static Threshold of(Values values, Progress progress) {
    return of(values, Campaigns.REFUSE, progress);
  }

  /** The same, with a choice of what to do about finite and triggered pulses. */
  public static Threshold of(Values values, Campaigns campaigns, Progress progress) {
    InvasionModel all = InvasionModel.of(values.model());
    try {
      return reached(all, values, campaigns, progress);
    } catch (AnalysisException failure) {
      // The trouble may lie in a state that infection does not depend on, such as a discounted
      // cost.
      InvasionModel upstream =
          values
              .model()
              .companion(Upstream.class, model -> new Upstream(new InvasionModel(model, true)))
              .invasion();
      if (upstream.whole.kept().length == all.whole.kept().length) {
        throw failure;
      }
      return reached(upstream, values, campaigns, progress);
    }
  }

  /** A population that was given no start value is no reason to call R0 zero, if it would grow. */
  private static Threshold reached(
      InvasionModel invasion, Values values, Campaigns campaigns, Progress progress) {
    OutsideSources.requireNone(invasion.split, values, invasion.whole.rhythm(values, campaigns));
    DiseaseFreeState first = new DiseaseFreeState(invasion, values, campaigns, progress);
    Supplier<Threshold> asGiven = () -> new Threshold(first, invasion, values, campaigns, progress);
    DiseaseFreeState used =
        first.isAttracting() || first.missingHosts().isEmpty() || spreads(asGiven)
            ? first
            : first.afterSeeding(campaigns, progress).orElse(first);
    return new Threshold(used, invasion, values, campaigns, progress);
  }

  private static boolean spreads(Supplier<Threshold> threshold) {
    try {
      return threshold.get().r0() > 0;
    } catch (AnalysisException undefined) {
      return !(undefined instanceof DriftException);
    }
  }

  public Values values() {
    return values;
  }

  public DiseaseFreeState diseaseFree() {
    return diseaseFree;
  }

  /** Whether the model has neither pulses nor seasons, and rests at an equilibrium. */
  public boolean isAutonomous() {
    return growth instanceof ConstantGrowth;
  }

  /**
   * The time after which everything repeats; empty if autonomous, or if nothing repeats exactly.
   */
  public OptionalDouble period() {
    return period > 0 ? OptionalDouble.of(period) : OptionalDouble.empty();
  }

  /** The growth in a unit of time; minus infinity if a pulse ends every infection. */
  public double growthRate() {
    return unlessNeutral(growth.rate(1));
  }

  /** The growth rate for a search for its zero: its sign is sure, but perhaps only two digits. */
  public double growthRateForSearch() {
    return unlessNeutral(growth.rateBeside(0, 1));
  }

  /** The growth rate with no new infections at all: infection cannot fall faster. */
  public double steepestDecline() {
    return growth.rate(0);
  }

  /** The growth over one {@link #period}: the dominant Floquet multiplier. */
  public OptionalDouble multiplier() {
    return period > 0 ? OptionalDouble.of(Math.exp(growthRate() * period)) : OptionalDouble.empty();
  }

  /** The growth per generation: the divisor of new infections that brings growth to a halt. */
  public double r0() {
    if (Double.isNaN(r0)) {
      double found = growth.divisorFor(0);
      if (Math.abs(found - 1) > 1e-6 && found > 1 != growthRate() > 0) {
        throw new AnalysisException(
            "R0 is no threshold for this model, because its "
                + invasion.words.offspring()
                + " or transitions are negative somewhere. Go by the growth rate, or correct the terms with \"new\" lines.");
      }
      r0 = found;
    }
    return r0;
  }

  /**
   * The R0 that the model would have if its new infections were scaled to give this growth rate.
   */
  public double r0AtGrowth(double rate) {
    double divisor = growth.divisorFor(rate);
    if (divisor == 0) {
      throw new AnalysisException(
          "The model produces no "
              + invasion.words.offspring()
              + ", so no reproduction number fits a growth rate.");
    }
    return r0() / divisor;
  }

  /**
   * Whether transmission alternates between two groups. The host-to-host number is then R0 squared.
   */
  public boolean alternates() {
    return sides().isPresent();
  }

  /**
   * The cases among hosts that one host's case leads to through the vectors, where they alternate.
   */
  public OptionalDouble hostToHost() {
    return alternates() ? OptionalDouble.of(r0() * r0()) : OptionalDouble.empty();
  }

  /** The matrices F and V, and what follows from them. */
  public NextGeneration nextGeneration() {
    return new NextGeneration(this, invasion, slopes(trace.size), sides());
  }

  /** Whether the linearisation is a limit, because the equations are 0/0 without infection. */
  public boolean isLimit() {
    return trace == Trace.LIMIT;
  }

  /** Whether the slopes are those at exactly zero, which is what F and V in symbols show. */
  public boolean isSmooth() {
    return trace == Trace.NONE;
  }

  /** The relative error of a long-run average that fell short of the usual accuracy, else 0. */
  public double roughness() {
    return growth instanceof LongRunGrowth average ? average.roughness() : 0;
  }

  /**
   * The thresholds at other disease-free attractors, as far as much smaller and larger starts find
   * any.
   */
  public List<Threshold> alternatives() {
    List<Threshold> found = new ArrayList<>(List.of(this));
    for (double factor : diseaseFree.isSteady() ? new double[] {1, 1e-4, 30} : new double[0]) {
      try {
        Values moved = values.withStart(diseaseFree.scaledStart(factor));
        DiseaseFreeState other = new DiseaseFreeState(invasion, moved, campaigns, progress);
        if (other.isSteady()
            && other.isAttracting()
            && found.stream().noneMatch(known -> known.diseaseFree.isSameAs(other))) {
          found.add(new Threshold(other, invasion, moved, campaigns, progress));
        }
      } catch (AnalysisException outsideTheModel) {
        // Such a start may mean nothing to the model, as a share of 30 does.
        progress.checkCancelled();
      }
    }
    return found.subList(1, found.size());
  }

  /**
   * A compartment that nothing leaves holds the rate at zero, where rounding would pick its sign.
   */
  private double unlessNeutral(double rate) {
    if (Math.abs(rate) < NEUTRAL) {
      Growth.requireDecay(steepestDecline(), 0);
    }
    return rate;
  }

  private Optional<int[]> sides() {
    double season = Arrays.stream(rhythm.periods()).max().orElse(0);
    return Alternation.sides(invasion, InvasionModel.parameters(rhythm, 1, trace.size), season);
  }

  private ConstantGrowth slopes(double at) {
    return invasion.slopes(diseaseFree.past().now(), rhythm, at);
  }

  /** The least multiple of the pulses' and seasons' period that the disease-free orbit fits in. */
  private double commonPeriod() {
    if (rhythm.kind() != Rhythm.Kind.PERIODIC || !diseaseFree.isSteady()) {
      return 0;
    }
    double multiple = rhythm.period();
    while (diseaseFree.period() > 0
        && Math.abs(Math.IEEEremainder(multiple / diseaseFree.period(), 1)) > 1e-6) {
      multiple += rhythm.period();
    }
    return multiple;
  }

  private Growth chooseGrowth() {
    Past past = diseaseFree.past();
    if (period > 0) {
      return new PeriodicGrowth(invasion, rhythm, past, period, runs(PERIODIC));
    }
    if (rhythm.kind() == Rhythm.Kind.CONSTANT && diseaseFree.isSteady()) {
      return slopes(trace.size);
    }
    double longest = Arrays.stream(rhythm.periods()).max().orElse(0);
    double stride =
        rhythm.trains().stream()
            .mapToDouble(Rhythm.Train::period)
            .min()
            .orElse(longest > 0 ? longest : timeScale());
    return new LongRunGrowth(
        LinearRun.beside(past, LinearRun.spread(invasion.infected.length)),
        stride,
        longest,
        runs(LONG_RUN));
  }

  private double timeScale() {
    double rate = Matrices.norm(slopes(trace.size).transitions().atGrowth(0));
    return rate > 0 ? 1 / rate : 1;
  }

  private DoubleFunction<LinearRun> runs(Tolerance tolerance) {
    return factor ->
        new LinearRun(
            invasion, InvasionModel.parameters(rhythm, factor, trace.size), tolerance, progress);
  }
}
