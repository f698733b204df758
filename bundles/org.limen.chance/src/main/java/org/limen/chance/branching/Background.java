package org.limen.chance.branching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Simulator;
import org.limen.solver.Tolerance;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Stages;
import org.limen.solver.store.Trajectory;

/** A stretch of the run without infection, and the rates that it gives a rare one. */
final class Background {
  /** So few infected that no rate saturates, yet enough for {@code I/(I + J)} and {@code I > 0}. */
  private static final double TRACE = 1e-60;

  private static final Tolerance TOLERANCE = Tolerance.of(1e-11);

  /**
   * A pulse of the run.
   *
   * @param slopes those of its acts
   */
  record Firing(double time, int pulse, double[] slopes) {}

  final List<Firing> firings = new ArrayList<>();

  /** Those of the run, such as the gaps in an input that it bridged. */
  final List<String> warnings;

  private final Branching process;
  private final double[] parameters;
  private final double[] populations;
  private final Trajectory run;

  /**
   * @param start a state with no infected at time 0, after any pulse there
   */
  Background(Branching process, Values values, double[] start, double to, Progress progress) {
    this.process = process;
    parameters = values.parameters();
    double[] ones = new double[start.length];
    Arrays.fill(ones, 1);
    populations = process.jumps.counts().scaled(ones, values);
    Run request =
        Run.of(parameters, start, 0, to)
            .withPulsesAtStart(false)
            .withHistory((state, t) -> start[state])
            .withTolerance(TOLERANCE)
            .withProgress(progress);
    Simulator simulator = CompiledModel.of(values.model()).simulator();
    run = simulator.record(request, Stages.NONE, Observer.NONE);
    warnings = simulator.warnings();
    for (int state : process.states) {
      if (run.last().x()[state] != 0) {
        throw new AnalysisException(
            values.model().stateNames().get(state)
                + " fills from outside, so there is no state without infection for a case to arrive into.");
      }
    }
    for (Jump jump : run.jumps()) {
      if (jump.cause() instanceof Jump.Firing firing) {
        Evaluator before = Evaluator.at(jump.time(), counts(i -> firing.input()[i]), parameters);
        double[] slopes =
            process.pulses.get(firing.pulse()).stream()
                .mapToDouble(each -> before.value(each.act().slope()))
                .toArray();
        firings.add(new Firing(jump.time(), firing.pulse(), slopes));
      }
    }
  }

  /** The times between which everything is smooth. */
  DoubleStream breaks() {
    return run.pieces().stream().mapToDouble(Trajectory.Piece::end);
  }

  /** The head counts at a time, after any pulse there, with a trace of each rare kind. */
  double[] counts(double t) {
    Trajectory.Piece piece = run.pieceAt(t);
    return counts(i -> piece.value(i, t));
  }

  /** The rate of each act, at a time that is no break. */
  double[] rates(double t) {
    double[] rates = new double[process.acts.size()];
    process.slopes.evaluate(t, counts(t), parameters, rates);
    for (int k = 0; k < rates.length; k++) {
      if (!Double.isFinite(rates[k])) {
        throw new AnalysisException(
            "While infection is rare, the event "
                + process.acts.get(k).event().describe(process.jumps.model())
                + " has no finite rate for each infected individual.");
      }
    }
    return rates;
  }

  private double[] counts(IntToDoubleFunction state) {
    double[] counts = new double[populations.length];
    Arrays.setAll(counts, i -> state.applyAsDouble(i) * populations[i]);
    IntStream.of(process.states).forEach(rare -> counts[rare] = TRACE);
    return counts;
  }
}
