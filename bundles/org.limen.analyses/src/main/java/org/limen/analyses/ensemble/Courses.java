package org.limen.analyses.ensemble;

import java.util.List;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.TimeCourse;
import org.limen.model.Progress;
import org.limen.solver.Grid;

/**
 * Some formulas over time, in the first runs of a random design.
 *
 * @param columns the first formula at each time, then the second, and so on
 * @param complete the runs that reached the end
 */
record Courses(double[] times, Columns columns, int[] complete) {
  private static final int MOST_RUNS = 3000;

  static Courses of(
      Experiment experiment, List<OutputFormula> formulas, int rows, Progress progress) {
    Horizon horizon = experiment.horizon();
    Grid grid = Grid.rows(rows, horizon.from(), horizon.to());
    int runs = (int) Math.min(experiment.design().size(), MOST_RUNS);
    Columns columns = new Columns(formulas.size() * grid.size(), runs);
    TimeCourse course = TimeCourse.of(experiment.model(), formulas);
    experiment.ensemble().run(0, runs, () -> course.sampler(horizon, grid), columns, progress);
    double[] times = IntStream.range(0, grid.size()).mapToDouble(grid::time).toArray();
    return new Courses(times, columns, columns.complete());
  }

  /** A formula at one time, in the runs that reached the end. */
  double[] at(int formula, int row) {
    return columns.output(formula * times.length + row, complete);
  }

  /** What a title should add if some runs are not shown. */
  String note(long all) {
    return complete.length < all ? " (" + complete.length + " of " + all + " runs)" : "";
  }
}
