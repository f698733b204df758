package org.limen.analyses.ensemble;

import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.design.Grid;

/** An input of a grid that takes more than one value. */
record GridAxis(Factor factor, double[] values, Axis axis) {

  static List<GridAxis> of(Grid grid) {
    return IntStream.range(0, grid.factors().size())
        .filter(j -> grid.axis(j).length > 1)
        .mapToObj(j -> of(grid, j))
        .toList();
  }

  private static GridAxis of(Grid grid, int j) {
    Factor factor = grid.factors().get(j);
    boolean log = grid.variations().get(j).distribution() instanceof Distribution.LogUniform;
    return new GridAxis(
        factor, grid.axis(j), log ? Axis.log(factor.label()) : Axis.linear(factor.label()));
  }

  /** An action that also sets this input, to a template such as <code>{x}</code>. */
  Action bind(Action action, String template) {
    return factor.isStart()
        ? action.start(factor.name(), template)
        : action.value(factor.name(), template);
  }
}
