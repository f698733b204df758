package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Progress;
import org.limen.solver.Batch;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Outcome;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;
import org.limen.solver.SolverException;
import org.limen.solver.WideState;

/** Runs a {@link Pass} any number of times on one thread. */
final class PassRunner implements Observer {
  private final Pass pass;
  private final Horizon horizon;
  private final CompiledModel compiled;
  private final Simulator simulator;
  private final List<PeakWatch> watches;
  private final double[] ends;
  private final double[] firstTimes;
  private final long plannedRuns;
  private Batch batch;
  private double[] parameters;
  private int unanswered;

  PassRunner(Pass pass, Horizon horizon, long plannedRuns) {
    this.plannedRuns = plannedRuns;
    this.pass = pass;
    this.horizon = horizon;
    compiled = pass.extension.compiled();
    simulator = compiled.simulator();
    watches =
        pass.peakReadouts.stream().map(each -> new PeakWatch(each, compiled.width())).toList();
    ends = new double[pass.atEnd.size()];
    firstTimes = new double[pass.firsts.size()];
  }

  /** Answers the pass's queries for each run, or hands on the run with the solver's failure. */
  void answer(
      List<Answers> group, boolean batched, Progress progress, BiConsumer<Answers, String> failed) {
    List<Run> runs =
        group.stream()
            .map(
                each ->
                    pass.extension.run(each.numbers(), each.values().start(), horizon, progress))
            .toList();
    if (batched && pass.needsOnlyEnds()) {
      batch = batch == null ? compiled.batch(plannedRuns) : batch;
      List<Batch.Result> results = batch.run(runs);
      for (int i = 0; i < runs.size(); i++) {
        switch (results.get(i)) {
          case Outcome outcome -> {
            pass.endReadout.evaluate(
                outcome.time(), batch.state(outcome), group.get(i).numbers(), ends);
            record(group.get(i), outcome);
          }
          case Batch.Failure(SolverException cause) ->
              failed.accept(group.get(i), cause.getMessage());
        }
      }
      return;
    }
    for (int i = 0; i < runs.size(); i++) {
      try {
        watch(group.get(i), runs.get(i));
      } catch (SolverException e) {
        failed.accept(group.get(i), e.getMessage());
      }
    }
  }

  private void watch(Answers answers, Run run) {
    parameters = answers.numbers();
    unanswered = pass.atEnd.size() + pass.firsts.size() + pass.peaks.size();
    Arrays.fill(firstTimes, Double.POSITIVE_INFINITY);
    watches.forEach(watch -> watch.reset(parameters));
    record(answers, simulator.run(run, this));
    for (int i = 0; i < firstTimes.length; i++) {
      answers.put(pass.firsts.get(i), firstTimes[i]);
    }
    for (Slot slot : pass.peaks) {
      PeakWatch watch = watches.get(pass.peaked.indexOf(slot.argument()));
      answers.put(slot, slot.kind() == QueryKind.PEAK ? watch.peak() : watch.time());
    }
  }

  private void record(Answers answers, Outcome outcome) {
    for (int i = 0; i < ends.length; i++) {
      answers.put(pass.atEnd.get(i), ends[i]);
    }
    answers.warn(pass.extension.own(outcome.warnings()));
  }

  @Override
  public boolean step(Segment segment) {
    for (PeakWatch watch : watches) {
      watch.see(segment);
    }
    return true;
  }

  @Override
  public boolean pulse(int pulse, double t, WideState before, WideState after) {
    if (pulse < firstTimes.length && Double.isInfinite(firstTimes[pulse])) {
      firstTimes[pulse] = t;
      unanswered--;
    }
    for (PeakWatch watch : watches) {
      watch.see(t, before);
    }
    return unanswered > 0;
  }

  @Override
  public void end(double t, WideState x) {
    pass.endReadout.evaluate(t, x, parameters, ends);
    watches.forEach(watch -> watch.see(t, x));
  }
}
