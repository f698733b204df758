package org.limen.threshold.growth;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.structure.Signs;
import org.limen.model.structure.Structure;
import org.limen.solver.Tolerance;

/**
 * The linearised infection at one disease-free attractor. Each number is computed when it is first
 * asked for. One thread may use it at a time.
 */
public final class RareInfection {
  /** R0 this near to 1 is too near for the sign of a growth rate to contradict it. */
  private static final double CLEARLY_APART = 1e-6;

  /** A growth rate this small may be the rounding of zero. */
  private static final double NEUTRAL = 1e-10;

  private final InvasionModel invasion;
  private final Rhythm rhythm;
  private final Background background;
  private final Coefficients atStart;
  private final double trace;
  private final Progress progress;
  private final Map<Scaled, Growth> growths = new EnumMap<>(Scaled.class);
  private final Map<Scaled, Double> divisors = new EnumMap<>(Scaled.class);
  private List<Link> present;
  private int generations;

  /** Which new infections a factor is on. */
  public enum Scaled {
    ALL,
    HOSTS
  }

  /**
   * The uninfected compartments.
   *
   * @param past at time 0, after the pulses there
   * @param period after which they, the pulses and the seasons all repeat, or 0
   * @param constant whether nothing ever changes
   */
  public record Background(Past past, double period, boolean constant) {}

  /**
   * @param trace the value of each infected state at which to linearise
   * @param atStart the coefficients there at time 0
   */
  public RareInfection(
      InvasionModel invasion,
      Rhythm rhythm,
      Background background,
      double trace,
      Coefficients atStart,
      Progress progress) {
    this.invasion = invasion;
    this.rhythm = rhythm;
    this.background = background;
    this.trace = trace;
    this.atStart = atStart;
    this.progress = progress;
  }

  public InvasionModel invasion() {
    return invasion;
  }

  public Background background() {
    return background;
  }

  public Coefficients atStart() {
    return atStart;
  }

  public double growthRate() {
    return unlessNeutral(growth(Scaled.ALL).rate(1));
  }

  /** Its sign is sure, but perhaps only two digits. */
  public double roughGrowthRate() {
    return unlessNeutral(growth(Scaled.ALL).rateBeside(0, 1));
  }

  /** The growth rate without these new infections. */
  public double steepestDecline(Scaled scaled) {
    return growth(followsFromAll(scaled) ? Scaled.ALL : scaled).rate(0);
  }

  /** The number by which these new infections must be divided to halt growth. */
  public double divisor(Scaled scaled) {
    Double known = divisors.get(scaled);
    if (known == null) {
      known =
          scaled == Scaled.ALL ? divisorFor(scaled, 0) : fromHosts(0, () -> divisor(Scaled.ALL));
      if (Math.abs(known - 1) > CLEARLY_APART && known > 1 != roughGrowthRate() > 0) {
        throw new AnalysisException(
            "R0 is no threshold for this model, because its "
                + invasion.words().offspring()
                + " or transitions are negative somewhere. Go by the growth rate, or correct the terms with \"new\" lines.");
      }
      divisors.put(scaled, known);
    }
    return known;
  }

  /** What that number would be, if these new infections were scaled to give this growth rate. */
  public double divisorAtGrowth(Scaled scaled, double rate) {
    double divisor = divisorFor(scaled, rate);
    if (divisor == 0) {
      throw new AnalysisException(
          "The model produces no "
              + invasion.words().offspring()
              + ", so no reproduction number fits a growth rate.");
    }
    return divisor(scaled) / divisor;
  }

  /** Why the hosts' new infections have no divisor that halts growth, if so. */
  public Optional<String> whyNoHostToHost() {
    Model model = invasion.model();
    if (model.invasion().orElseThrow().kind() == Invasion.Kind.INVADING
        && model.hosts().isEmpty()
        && generationsPerCycle() == 1) {
      return Optional.of(
          "An invader has no hosts, and its generations do not alternate between two groups.");
    }
    if (followsFromAll(Scaled.HOSTS)) {
      return Optional.empty();
    }
    if (hostNames().isEmpty()) {
      return Optional.of(
          "No new infections enter the hosts. Name their compartments in a \"hosts\" line.");
    }
    return Optional.of(
            "The "
                + invasion.words().subject()
                + " lasts even without the "
                + invasion.words().offspring()
                + " in "
                + String.join(", ", hostNames())
                + ". If there are further hosts, list them all in a \"hosts\" line.")
        .filter(reason -> growth(Scaled.HOSTS).excess(0, 0) >= 0);
  }

  /** Through how many groups transmission passes in turn: 2 for hosts and vectors. */
  public int generationsPerCycle() {
    if (generations == 0) {
      // Separate parts of a model may disagree.
      Set<Integer> counts =
          Set.copyOf(Generations.ofParts(invasion.size(), presentLinks()).values());
      generations = counts.size() == 1 ? counts.iterator().next() : 1;
    }
    return generations;
  }

  /** Whether the infection has one network of cycles, so that no other can tie with it. */
  public boolean isConnected() {
    return Generations.ofParts(invasion.size(), presentLinks()).size() == 1;
  }

  /** Whether the hosts' new infections are all that there are. */
  private boolean isDirect() {
    return presentLinks().stream()
        .allMatch(link -> !link.isNew() || invasion.hosts().get(link.row()));
  }

  /**
   * The power of R0 that the host-to-host number is, where the hosts are one of the groups in turn,
   * or the only one. Otherwise 0.
   */
  public int hostPower() {
    if (invasion.model().hosts().isEmpty() && generationsPerCycle() > 1) {
      return generationsPerCycle();
    }
    return isDirect() ? 1 : 0;
  }

  /** The hosts' compartments that new infections enter. */
  public List<String> hostNames() {
    return presentLinks().stream()
        .filter(link -> link.isNew() && invasion.hosts().get(link.row()))
        .map(link -> invasion.infectedName(link.row()))
        .distinct()
        .toList();
  }

  /** The relative error of a long-run average that fell short of the usual accuracy, else 0. */
  public double roughness() {
    return growths.values().stream().mapToDouble(Growth::roughness).max().orElse(0);
  }

  /** Whether the slopes are those with no infection at all. */
  boolean isAtZero() {
    return trace == 0;
  }

  Rhythm rhythm() {
    return rhythm;
  }

  Progress progress() {
    return progress;
  }

  /** The links that are there at these values: one whose parameter is 0 is not. */
  List<Link> presentLinks() {
    if (present == null) {
      Signs signs = signs();
      present =
          invasion.links().stream().filter(link -> !signs.isZero(link.coefficient())).toList();
    }
    return present;
  }

  /** Whether it is sure that no compartment ever holds another back. */
  boolean isCooperative() {
    Signs signs = signs();
    return invasion.links().stream()
        .allMatch(link -> link.isOwnChange() || signs.isNonNegative(link.coefficient()));
  }

  /** The parameters of the linear model. */
  double[] parameters(Scaled scaled, double factor, double foldPeriod, double foldRate) {
    return InvasionModel.parameters(
        rhythm,
        new InvasionModel.Knobs<>(
            factor, scaled == Scaled.ALL ? factor : 1, trace, foldPeriod, foldRate));
  }

  LinearRun run(double[] parameters, Tolerance tolerance) {
    return new LinearRun(
        invasion.linear(),
        invasion.offset(),
        parameters,
        tolerance,
        atStart.longestStay(),
        progress);
  }

  Growth growth(Scaled scaled) {
    return growths.computeIfAbsent(scaled, this::chooseGrowth);
  }

  private double divisorFor(Scaled scaled, double rate) {
    return scaled == Scaled.ALL
        ? growth(scaled).divisorFor(rate)
        : fromHosts(rate, () -> divisorFor(Scaled.ALL, rate));
  }

  /** The hosts' divisor, from that of all new infections where it follows. */
  private double fromHosts(double rate, DoubleSupplier ofAll) {
    return followsFromAll(Scaled.HOSTS)
        ? Math.pow(ofAll.getAsDouble(), hostPower())
        : growth(Scaled.HOSTS).divisorFor(rate);
  }

  private boolean followsFromAll(Scaled scaled) {
    return scaled == Scaled.ALL || hostPower() > 0;
  }

  private Signs signs() {
    return Structure.of(invasion.base()).signs(parameters(Scaled.ALL, 1, 0, 0), pulse -> false);
  }

  /**
   * A compartment that nothing leaves holds the rate at zero, where rounding would pick its sign.
   */
  private double unlessNeutral(double rate) {
    if (Math.abs(rate) < NEUTRAL) {
      Growth.requireDecay(growth(Scaled.ALL).rateBeside(0, 0), 0);
    }
    return rate;
  }

  private Growth chooseGrowth(Scaled scaled) {
    if (background.period() > 0) {
      return new PeriodicGrowth(this, scaled);
    }
    if (background.constant()) {
      return new ConstantGrowth(
          atStart,
          link -> link.isNew() && (scaled == Scaled.ALL || invasion.hosts().get(link.row())));
    }
    return new LongRunGrowth(this, scaled);
  }
}
