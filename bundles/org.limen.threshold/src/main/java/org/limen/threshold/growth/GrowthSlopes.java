package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Perron;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.dynamics.steady.Slopes;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.model.structure.ConservedTotal;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Tolerance;
import org.limen.solver.derivative.Differential;
import org.limen.solver.derivative.Gradient;
import org.limen.solver.derivative.LinearisedRun;
import org.limen.solver.derivative.NoDerivativeException;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Stages;

/**
 * How the growth of a rare infection changes with many parameters at once, from the left and right
 * eigenvectors. The disease-free state moves too, which one more linear problem accounts for. The
 * parameters are taken as the equations read them, each by itself. Safe to share.
 */
public final class GrowthSlopes {
  private final InvasionModel invasion;
  private final int count;

  /** The parameters, then the two factors on new infections. */
  private final int[] varied;

  private final Map<Model, Differential> ofRates = new ConcurrentHashMap<>();
  private final Map<Model, Sensitivities> ofRuns = new ConcurrentHashMap<>();

  /**
   * The changes of a measure of growth that is zero where the infection neither grows nor falls.
   *
   * @param byLogFactor with the logarithm of the factor on new infections
   * @param byTotals with the value of each conserved total of the disease-free states
   */
  public record Result(
      double growth, double byLogFactor, double[] byParameters, double[] byTotals) {}

  /** The derivatives of a weighted sum of a model's rates, or of its states after a period. */
  private record Pulled(double[] byState, double[] byVaried) {}

  public GrowthSlopes(InvasionModel invasion, int[] parameters) {
    this.invasion = invasion;
    count = parameters.length;
    int knobs = invasion.diseaseFree().form().parameters().size();
    varied = IntStream.concat(IntStream.of(parameters), IntStream.of(knobs, knobs + 1)).toArray();
  }

  /**
   * Empty unless the infection is linearised at zero, nothing in it is negative, and it rests at an
   * equilibrium, or on an orbit with no delays.
   *
   * @param totals those of the disease-free states
   */
  public Optional<Result> at(RareInfection infection, double factor, List<ConservedTotal> totals) {
    boolean constant = infection.background().constant();
    boolean periodic =
        infection.background().period() > 0 && invasion.linear().delayedReads().isEmpty();
    if (!infection.isAtZero() || !constant && !periodic) {
      return Optional.empty();
    }
    try {
      return (constant
              ? atRest(infection, factor)
              : new Monodromy(infection, RareInfection.Scaled.ALL, false).mode(factor))
          .map(mode -> from(mode, infection, factor, totals))
          .filter(
              slopes ->
                  Double.isFinite(Matrices.largest(slopes.byParameters)) && slopes.byLogFactor > 0);
    } catch (NoDerivativeException none) {
      return Optional.empty();
    }
  }

  /** Delays drop out where nothing grows, so they are left out: the root is then still the same. */
  private static Optional<Monodromy.Mode> atRest(RareInfection infection, double factor) {
    Coefficients links = infection.atStart();
    if (!links.isCooperative()) {
      return Optional.empty();
    }
    SparseMatrix matrix = links.newInfections().times(factor).plus(-1, links.transitions());
    double rate = Perron.abscissa(matrix);
    return Optional.of(
        new Monodromy.Mode(
            rate, Perron.vectors(matrix, SparseMatrix.identity(matrix.size()), rate)));
  }

  private Result from(
      Monodromy.Mode mode, RareInfection infection, double factor, List<ConservedTotal> totals) {
    double period = infection.background().period();
    double[] healthy = infection.background().past().now();
    double[] right = mode.vectors().right();
    double scale = Matrices.dot(mode.vectors().left(), right) * Math.exp(mode.rate() * period);
    double[] weights =
        joined(new double[healthy.length], Matrices.times(1 / scale, mode.vectors().left()));
    double[] parameters = infection.parameters(RareInfection.Scaled.ALL, factor, 0, 0);
    Pulled direct =
        puller(invasion.linear(), joined(healthy, right), parameters, infection).apply(weights);
    double[] byVaried = direct.byVaried;
    double[] adjoint = Arrays.copyOf(direct.byState, healthy.length);
    if (Matrices.largest(adjoint) != 0) {
      Function<double[], Pulled> pull = puller(invasion.base(), healthy, parameters, infection);
      adjoint = throughSteadyState(pull, adjoint, healthy, period > 0, totals);
      byVaried =
          Double.isFinite(Matrices.largest(adjoint))
              ? Matrices.plus(byVaried, 1, pull.apply(adjoint).byVaried)
              : Matrices.times(Double.NaN, byVaried);
    }
    return new Result(
        period > 0 ? mode.rate() * period : mode.rate(),
        factor * (byVaried[count] + byVaried[count + 1]),
        Arrays.copyOf(byVaried, count),
        Matrices.select(adjoint, totals.stream().mapToInt(ConservedTotal::own).toArray()));
  }

  /**
   * The weights on the disease-free equations that carry these weights on their steady state; NaN
   * if there are none.
   */
  private static double[] throughSteadyState(
      Function<double[], Pulled> pull,
      double[] byState,
      double[] healthy,
      boolean orbit,
      List<ConservedTotal> totals) {
    UnaryOperator<double[]> map =
        weights -> {
          double[] image =
              Matrices.plus(
                  orbit ? weights : new double[weights.length], -1, pull.apply(weights).byState);
          // A conserved total leaves the steady state open, until its value is given.
          for (ConservedTotal total : totals) {
            for (int k = 0; k < total.states().length; k++) {
              image[total.states()[k]] += total.weights()[k] * weights[total.own()];
            }
          }
          return image;
        };
    double fallback = Matrices.largest(healthy) > 0 ? Matrices.largest(healthy) : 1;
    double[] sizes =
        Arrays.stream(healthy)
            .map(value -> 1 / (value == 0 ? fallback : Math.abs(value)))
            .toArray();
    UnaryOperator<double[]> solver =
        Jacobian.of(sizes, map, () -> new double[0][]).inverse().orElseThrow();
    double[] first = solver.apply(byState);
    if (!Double.isFinite(Matrices.largest(first))) {
      return first;
    }
    double[] correction = solver.apply(Matrices.plus(byState, -1, map.apply(first)));
    return Double.isFinite(Matrices.largest(correction))
        ? Matrices.plus(first, 1, correction)
        : first;
  }

  private Function<double[], Pulled> puller(
      Model model, double[] state, double[] parameters, RareInfection infection) {
    double period = infection.background().period();
    return period > 0
        ? overPeriod(model, state, parameters, period, infection.progress())
        : ofRates(model, state, parameters);
  }

  private Function<double[], Pulled> ofRates(Model model, double[] state, double[] parameters) {
    List<Expr.Delayed> reads = model.delayedReads();
    Differential rates =
        ofRates.computeIfAbsent(
            model,
            key ->
                new Differential(
                    model.rates(), new Differential.Variables(state.length, reads, varied)));
    double[] input = Slopes.steadyInput(model, state);
    return weights -> {
      double[] all = rates.pull(0, input, parameters, weights);
      for (int read = 0; read < reads.size(); read++) {
        all[reads.get(read).state().index()] += all[state.length + read];
      }
      return new Pulled(
          Arrays.copyOf(all, state.length),
          Arrays.copyOfRange(all, input.length, input.length + varied.length));
    };
  }

  private Function<double[], Pulled> overPeriod(
      Model model, double[] state, double[] parameters, double period, Progress progress) {
    CompiledModel compiled = CompiledModel.of(model);
    Sensitivities prepared =
        ofRuns.computeIfAbsent(
            model,
            key ->
                new Sensitivities(
                    compiled,
                    varied,
                    IntStream.range(0, state.length)
                        .<Expr>mapToObj(model::stateReference)
                        .toList()));
    Run request =
        new Run(
            parameters,
            state,
            0,
            period,
            Tolerance.DEFAULT,
            false,
            Optional.empty(),
            progress.silent());
    LinearisedRun run =
        prepared.along(compiled.simulator().record(request, Stages.NONE, Observer.NONE));
    List<Reading> ends =
        IntStream.range(0, state.length).mapToObj(i -> Reading.at(i, period)).toList();
    return weights -> {
      Gradient gradient = run.pull(ends, weights, progress.silent());
      return new Pulled(gradient.start(), gradient.parameters()[0]);
    };
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
