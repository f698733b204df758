package org.limen.threshold.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.structure.ConservedTotal;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Structure;
import org.limen.threshold.Threshold;
import org.limen.threshold.growth.EmptiedStart;
import org.limen.threshold.growth.GrowthSlopes;
import org.limen.threshold.growth.InvasionModel;
import org.limen.threshold.growth.RareInfection;

/**
 * R0 and its derivatives by chosen parameters, from the eigenvectors, for about the cost of R0
 * alone. A parameter that is defined by another follows it. Each call starts from the R0 of the
 * last, so one thread may use it at a time.
 */
public final class R0Gradient {
  /** A Newton step this small leaves an error of its square in R0, and of itself in the slopes. */
  private static final double CLOSE = 1e-6;

  private static final double LONGEST_STEP = 2;
  private static final int MOST_STEPS = 8;

  /** The relative step of a difference, which balances curvature against R0's own error. */
  private static final double STEP = 1e-4;

  private final int[] wanted;
  private final int[] moved;
  private final Map<InvasionModel, GrowthSlopes> prepared = new HashMap<>();
  private double last = 1;

  /**
   * @param slopes by each wanted parameter; NaN where the eigenvectors do not give it
   */
  public record Result(double r0, double[] slopes) {}

  /** For values in which the same parameters are defined by others as in these. */
  public R0Gradient(Values values, int[] wanted) {
    this.wanted = wanted.clone();
    moved = new Definitions(values).movedBy(wanted).stream().toArray();
  }

  /** With every slope: those that the eigenvectors do not give are differences. */
  public Result at(Values values, Progress progress) {
    Result result = byEigenvectors(Threshold.of(values, progress), last);
    last = result.r0 > 0 ? result.r0 : 1;
    for (int k = 0; k < wanted.length; k++) {
      if (Double.isNaN(result.slopes[k])) {
        result.slopes[k] =
            difference(values, wanted[k], result.r0, other -> Threshold.of(other, progress).r0());
      }
    }
    return result;
  }

  /**
   * The eigenvectors give no slope by a parameter that moves the times of pulses or seasons, and
   * none at all with delays on an orbit, or where nothing repeats.
   *
   * @param guess of R0, above 0
   */
  public Result byEigenvectors(Threshold threshold, double guess) {
    RareInfection infection = threshold.rareInfection();
    Values values = threshold.values();
    GrowthSlopes engine =
        prepared.computeIfAbsent(infection.invasion(), key -> new GrowthSlopes(key, moved));
    List<ConservedTotal> totals = totals(infection.invasion(), values);
    double r0 = keepsItsTotals(infection.invasion(), values, totals) ? guess : 0;
    for (int steps = 0; steps < MOST_STEPS && r0 > 0; steps++) {
      Optional<GrowthSlopes.Result> found = engine.at(infection, 1 / r0, totals);
      if (found.isEmpty()) {
        break;
      }
      double step = found.get().growth() / found.get().byLogFactor();
      r0 *= Math.exp(Math.clamp(step, -LONGEST_STEP, LONGEST_STEP));
      if (Math.abs(step) < CLOSE) {
        double[] slopes = slopes(found.get(), infection.invasion(), values, totals);
        return new Result(r0, Matrices.times(r0 / found.get().byLogFactor(), slopes));
      }
      r0 = steps == MOST_STEPS - 2 ? threshold.r0() : r0;
    }
    double[] none = new double[wanted.length];
    Arrays.fill(none, Double.NaN);
    return new Result(threshold.r0(), none);
  }

  private double[] slopes(
      GrowthSlopes.Result found,
      InvasionModel invasion,
      Values values,
      List<ConservedTotal> totals) {
    Model model = values.model();
    double[] all =
        new Definitions(values)
            .accumulated(Matrices.spread(found.byParameters(), moved, model.parameters().size()));
    timing(values).stream().forEach(parameter -> all[parameter] = Double.NaN);
    double[] slopes = Matrices.select(all, wanted);
    if (Matrices.largest(found.byTotals()) > 0) {
      EmptiedStart.Result start = invasion.emptier().empty(values, Campaigns.REFUSE);
      BitSet inStart =
          Dependencies.parameters(
              IntStream.range(0, model.states().size()).mapToObj(values::startDefinition).toList(),
              values);
      ToDoubleFunction<Values> weighted =
          other -> {
            double[] healthy =
                invasion
                    .diseaseFree()
                    .select(invasion.emptier().empty(other, Campaigns.REFUSE).state());
            return Matrices.dot(
                found.byTotals(),
                totals.stream().mapToDouble(total -> total.at(healthy)).toArray());
          };
      double now = weighted.applyAsDouble(values);
      for (int k = 0; k < wanted.length; k++) {
        if (!Double.isNaN(slopes[k]) && (start.sharedOut() || inStart.get(wanted[k]))) {
          slopes[k] += difference(values, wanted[k], now, weighted);
        }
      }
    }
    return slopes;
  }

  /** A total that needs births to equal deaths, say, is lost or changed by the least step. */
  private boolean keepsItsTotals(
      InvasionModel invasion, Values values, List<ConservedTotal> totals) {
    if (totals.isEmpty()) {
      return true;
    }
    SplittableRandom random = new SplittableRandom(1);
    BitSet timing = timing(values);
    int[] chosen = IntStream.of(wanted).filter(each -> !timing.get(each)).toArray();
    double[] nudged =
        IntStream.of(chosen)
            .mapToDouble(values::parameter)
            .map(value -> value == 0 ? STEP : value * (1 - STEP * random.nextDouble(0.5, 1)))
            .toArray();
    List<ConservedTotal> others =
        totals(invasion, values.withNumbers(chosen, nudged, new int[0], new double[0]));
    return others.size() == totals.size()
        && IntStream.range(0, totals.size())
            .allMatch(k -> Arrays.equals(others.get(k).weights(), totals.get(k).weights()));
  }

  private static BitSet timing(Values values) {
    List<Expr> times = new ArrayList<>(values.model().period().stream().toList());
    values.model().pulses().forEach(pulse -> times.addAll(pulse.schedule().formulas()));
    return Dependencies.parameters(times, values);
  }

  private static List<ConservedTotal> totals(InvasionModel invasion, Values values) {
    Rhythm rhythm = invasion.diseaseFree().rhythm(values, Campaigns.REFUSE);
    return Structure.of(invasion.diseaseFree().form())
        .totals(
            rhythm.parameters(),
            pulse -> rhythm.trains().stream().anyMatch(train -> train.pulse() == pulse));
  }

  /** Of second order, and one-sided at the end of a parameter's range or at zero. */
  private static double difference(
      Values values, int parameter, double now, ToDoubleFunction<Values> function) {
    double value = values.parameter(parameter);
    if (Double.isInfinite(value)) {
      return 0;
    }
    Range range =
        values
            .model()
            .parameters()
            .get(parameter)
            .range()
            .filter(each -> each.contains(value))
            .orElse(new Range(value == 0 ? 0 : -Double.MAX_VALUE, Double.MAX_VALUE));
    double step = STEP * (value == 0 ? Math.min(1, range.width()) : Math.abs(value));
    DoubleUnaryOperator at =
        change -> function.applyAsDouble(values.withParameter(parameter, value + change));
    if (range.contains(value - step) && range.contains(value + step)) {
      return (at.applyAsDouble(step) - at.applyAsDouble(-step)) / (2 * step);
    }
    double inward = range.contains(value + step) ? step : -step;
    return (4 * at.applyAsDouble(inward) - at.applyAsDouble(2 * inward) - 3 * now) / (2 * inward);
  }
}
