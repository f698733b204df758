package org.limen.ensemble.output;

import java.util.List;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Grid;
import org.limen.solver.Run;
import org.limen.solver.Sampler;
import org.limen.solver.Simulator;

/** A {@link TimeCourse} read on a grid: all the times of the first formula, then of the next. */
final class CourseSampler implements RunEvaluator {
  private final TimeCourse course;
  private final Horizon horizon;
  private final Grid grid;
  private final Simulator simulator;
  private final double[] now;
  private int row;

  CourseSampler(TimeCourse course, int formulas, Horizon horizon, Grid grid) {
    this.course = course;
    this.horizon = horizon;
    this.grid = grid;
    simulator = course.compiled().simulator();
    now = new double[formulas];
  }

  @Override
  public int size() {
    return now.length * grid.size();
  }

  @Override
  public List<Evaluation> evaluateAll(List<Values> runs, Progress progress) {
    return runs.stream().map(values -> evaluate(values, progress.silent())).toList();
  }

  private Evaluation evaluate(Values values, Progress progress) {
    progress.checkCancelled();
    double[] all = new double[size()];
    row = 0;
    try {
      Run run = course.run(values, horizon, progress);
      Sampler.WideRows rows =
          (t, x) -> {
            course.readout().evaluate(t, x, run.parameters(), now);
            for (int f = 0; f < now.length; f++) {
              all[f * grid.size() + row] = now[f];
            }
            row++;
          };
      simulator.run(run, Sampler.wide(course.compiled(), grid, rows));
      return Evaluation.of(all, "A formula is not a finite number at some times.");
    } catch (AnalysisException e) {
      return Evaluation.failed(all.length, e.getMessage());
    }
  }
}
