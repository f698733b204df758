package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.Window;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.code.Kernel;

/**
 * A formula on the attractor that the start leads to, once any finite campaign is over: its time
 * average, and its greatest value. Safe to share.
 */
final class OnAttractor {
  /** Two windows of irregular motion must give means that agree to this share of the formula. */
  private static final double AGREEMENT = 1e-7;

  private static final long MOST_STEPS = 1_000_000;

  private final SteadyModel steady;
  private final Expr formula;
  private final Model summing;

  OnAttractor(Model model, Expr whole, String name) {
    SteadyModel usual = SteadyModel.triggered(model);
    BitSet read = Submodel.statesRead(whole);
    boolean enough = read.stream().allMatch(state -> Arrays.binarySearch(usual.kept(), state) >= 0);
    steady = enough ? usual : SteadyModel.triggered(model, read);
    int[] kept = steady.kept();
    formula =
        Substitution.exact(
                part -> {
                  int state = Exprs.stateRead(part);
                  return state < 0 ? part : Submodel.moved(part, Arrays.binarySearch(kept, state));
                })
            .apply(whole);
    ModelBuilder builder = steady.form().toBuilder();
    builder.addState(State.of(name, formula));
    summing = builder.build();
  }

  double mean(Values values, Progress progress) {
    Attractor end = attractor(values, progress);
    Window window = end.window();
    if (window.length() == 0) {
      return atRest(window);
    }
    if (end instanceof Attractor.Irregular irregular) {
      return irregularMean(irregular);
    }
    int sum = steady.kept().length;
    Past start = window.start().map(state -> Arrays.copyOf(state, sum + 1));
    Propagator propagator = new Propagator(summing, parameters(window), Propagator.TIGHT, progress);
    return propagator.advance(start, 0, window.length()).now()[sum] / window.length();
  }

  /** For irregular motion, the greatest over a long stretch of it. */
  double greatest(Values values, Progress progress) {
    Window window = attractor(values, progress).window();
    if (window.length() == 0) {
      return atRest(window);
    }
    CompiledModel compiled = CompiledModel.of(steady.form());
    PeakWatch watch = new PeakWatch(compiled.readout(List.of(formula)), compiled.width());
    watch.reset(parameters(window));
    window.replay(
        Propagator.TIGHT,
        new Observer() {
          @Override
          public boolean step(Segment segment) {
            watch.see(segment);
            return true;
          }
        });
    return watch.peak();
  }

  private Attractor attractor(Values values, Progress progress) {
    Attractor end = LongRun.of(steady, values, progress).attractor();
    if (end instanceof Attractor.Undecided undecided) {
      throw new AnalysisException(
          (undecided.failed() ? "" : "The long run is not known. ") + undecided.reason());
    }
    return end;
  }

  private double atRest(Window window) {
    return Evaluator.at(Double.NaN, window.start().now(), parameters(window)).value(formula);
  }

  private double irregularMean(Attractor.Irregular irregular) {
    Kernel kernel =
        CompiledModel.of(steady.form()).compile(List.of(formula, Apply.of(Op.ABS, formula)));
    Window window = irregular.window();
    double[] parameters = parameters(window);
    double[] out = new double[2];
    double earlier = Double.NaN;
    for (long steps = 0; steps < MOST_STEPS && !irregular.isChaotic(); ) {
      Window.Seen seen =
          window.of(
              out.length,
              (time, state) -> {
                kernel.evaluate(time, state, parameters, out);
                return out;
              });
      double[] means = seen.extent().mean();
      if (Math.abs(means[0] - earlier) <= AGREEMENT * means[1]) {
        return means[0];
      }
      earlier = means[0];
      window = seen.next();
      steps += Math.max(seen.steps(), MOST_STEPS / 30);
    }
    throw new AnalysisException(
        "The long-run mean did not converge: the run "
            + (irregular.isChaotic() ? "is chaotic." : "settles on no equilibrium or orbit."));
  }

  private static double[] parameters(Window window) {
    return window.regime().rhythm().parameters();
  }
}
