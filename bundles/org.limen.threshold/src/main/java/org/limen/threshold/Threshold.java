package org.limen.threshold;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.threshold.growth.Coefficients;
import org.limen.threshold.growth.InvasionModel;
import org.limen.threshold.growth.RareInfection;
import org.limen.threshold.growth.RareInfection.Scaled;

/**
 * The fate of a rare infection in a model at given values. Each number is computed when it is first
 * asked for, and one that is not defined or does not converge is an {@link AnalysisException} that
 * says why. Inputs that do not repeat are taken to come round again when their record ends. One
 * thread may use an instance at a time.
 */
public final class Threshold {

  private final Values values;
  private final Campaigns campaigns;
  private final Progress progress;
  private final Preparation prepared;
  private final DiseaseFreeState diseaseFree;
  private final Trace trace;
  private final RareInfection infection;

  private Threshold(
      DiseaseFreeState diseaseFree,
      Preparation prepared,
      Values values,
      Campaigns campaigns,
      Progress progress) {
    this.values = values;
    this.campaigns = campaigns;
    this.progress = progress;
    this.prepared = prepared;
    this.diseaseFree = diseaseFree;
    InvasionModel invasion = prepared.invasion();
    Rhythm rhythm = invasion.whole().rhythm(values, campaigns);
    RareInfection.Background background =
        new RareInfection.Background(
            diseaseFree.past(),
            commonPeriod(rhythm),
            rhythm.kind() == Rhythm.Kind.CONSTANT && diseaseFree.isSteady());
    prepared.sources().requireNone(rhythm, background, progress);
    DoubleFunction<Coefficients> slopes =
        at -> invasion.coefficients(0, diseaseFree.past().now(), rhythm, at);
    Trace usual =
        prepared.kinks().isThrown(values, diseaseFree, Trace.ONE_SIDED.size)
            ? Trace.ONE_SIDED
            : Trace.NONE;
    Coefficients first = slopes.apply(usual.size);
    trace = first.isFinite() ? usual : Trace.limit(invasion, diseaseFree, slopes);
    infection =
        new RareInfection(
            invasion,
            rhythm,
            background,
            trace.size,
            trace == usual ? first : slopes.apply(trace.size),
            progress);
  }

  /**
   * Finds the disease-free state. Fails for finite or triggered pulses, which have no threshold.
   */
  public static Threshold of(Values values, Progress progress) {
    return of(values, Campaigns.REFUSE, progress);
  }

  /** The same, with a choice of what to do about finite and triggered pulses. */
  public static Threshold of(Values values, Campaigns campaigns, Progress progress) {
    Preparation all = Preparation.of(values.model());
    try {
      return reached(all, values, campaigns, progress);
    } catch (AnalysisException failure) {
      // The trouble may lie in a state that infection does not depend on, such as a discounted
      // cost.
      Preparation upstream = Preparation.upstream(values.model());
      if (upstream.invasion().whole().kept().length == all.invasion().whole().kept().length) {
        throw failure;
      }
      return reached(upstream, values, campaigns, progress);
    }
  }

  /** A population that was given no start value is no reason to call R0 zero, if it would grow. */
  private static Threshold reached(
      Preparation prepared, Values values, Campaigns campaigns, Progress progress) {
    prepared.sources().requireNoneAlways(prepared.invasion().whole().rhythm(values, campaigns));
    DiseaseFreeState first = new DiseaseFreeState(prepared, values, campaigns, progress);
    Supplier<Threshold> asGiven = () -> new Threshold(first, prepared, values, campaigns, progress);
    DiseaseFreeState used =
        first.isAttracting() || first.missingHosts().isEmpty() || spreads(asGiven)
            ? first
            : first.afterSeeding(campaigns, progress).orElse(first);
    return new Threshold(used, prepared, values, campaigns, progress);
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
    return infection.background().constant();
  }

  /**
   * The time after which everything repeats; empty if autonomous, or if nothing repeats exactly.
   */
  public OptionalDouble period() {
    double period = infection.background().period();
    return period > 0 && prepared.invasion().record().isEmpty()
        ? OptionalDouble.of(period)
        : OptionalDouble.empty();
  }

  /** The growth in a unit of time; minus infinity if a pulse ends every infection. */
  public double growthRate() {
    return infection.growthRate();
  }

  /** The growth rate for a search for its zero: its sign is sure, but perhaps only two digits. */
  public double growthRateForSearch() {
    return infection.roughGrowthRate();
  }

  /** The growth rate with no new infections at all: infection cannot fall faster. */
  public double steepestDecline() {
    return infection.steepestDecline(Scaled.ALL);
  }

  /** The growth over one {@link #period}: the dominant Floquet multiplier. */
  public OptionalDouble multiplier() {
    return period().stream().map(period -> Math.exp(growthRate() * period)).findAny();
  }

  /** The growth per generation: the divisor of new infections that brings growth to a halt. */
  public double r0() {
    return infection.divisor(Scaled.ALL);
  }

  /**
   * The R0 that the model would have if its new infections were scaled to give this growth rate.
   */
  public double r0AtGrowth(double rate) {
    return infection.divisorAtGrowth(Scaled.ALL, rate);
  }

  /** Whether transmission alternates between two groups, as between hosts and vectors. */
  public boolean alternates() {
    return infection.generationsPerCycle() == 2;
  }

  /**
   * The cases among hosts that one host's case leads to: the divisor of the hosts' new infections
   * that halts growth. Where hosts and vectors alternate, it is R0 squared. Empty if the infection
   * lasts without the hosts, or if an invader has none.
   */
  public OptionalDouble hostToHost() {
    return infection.whyNoHostToHost().isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(infection.divisor(Scaled.HOSTS));
  }

  /** The linearised infection, for Limen's own analyses. Its type is not a supported one. */
  public RareInfection rareInfection() {
    return infection;
  }

  /** The matrices F and V, and what follows from them. */
  public NextGeneration nextGeneration() {
    return new NextGeneration(this);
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
    return infection.roughness();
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
        DiseaseFreeState other = new DiseaseFreeState(prepared, moved, campaigns, progress);
        if (other.isSteady()
            && other.isAttracting()
            && found.stream().noneMatch(known -> known.diseaseFree.isSameAs(other))) {
          found.add(new Threshold(other, prepared, moved, campaigns, progress));
        }
      } catch (AnalysisException outsideTheModel) {
        // Such a start may mean nothing to the model, as a share of 30 does.
        progress.checkCancelled();
      }
    }
    return found.subList(1, found.size());
  }

  /** The least multiple of the pulses' and seasons' period that the disease-free orbit fits in. */
  private double commonPeriod(Rhythm rhythm) {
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
}
