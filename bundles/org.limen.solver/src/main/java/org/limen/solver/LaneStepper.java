package org.limen.solver;

import static org.limen.solver.code.LaneKernel.LANES;
import static org.limen.solver.code.LaneKernel.fixedRow;
import static org.limen.solver.code.LaneKernel.movingRow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.solver.code.LaneKernel;
import org.limen.solver.method.DormandPrinceTableau;

/** Takes an explicit step in many runs of one model at once, each with its own clock and size. */
final class LaneStepper {
  private static final int STRIDE = LaneRows.STATE_ROWS * LANES;
  private static final Lazy<LaneMethod> METHOD = new Lazy<>(LaneMethod::new);

  private final LaneMethod method = METHOD.get();
  private final int states;
  private final int rows;
  private final boolean timed;
  private final LaneKernel rates;

  LaneStepper(Program program) {
    states = program.states;
    int parameters = LaneRows.ofState(states);
    int scratch = parameters + program.slots;
    rows = scratch + program.rateTape.size();
    timed = Exprs.parts(program.rates).contains(Expr.TIME);
    Substitution toRows =
        Substitution.exact(
            part ->
                switch (part) {
                  case Expr.Time now -> fixedRow(LaneRows.TIME);
                  case Expr.Param parameter -> fixedRow(parameters + parameter.index());
                  case Expr.StateVar state ->
                      fixedRow(LaneRows.ofState(state.index()) + LaneRows.STAGE);
                  default -> part;
                });
    Map<Expr, Expr> slopes = new LinkedHashMap<>();
    for (int i = 0; i < states; i++) {
      slopes.put(
          movingRow(LaneRows.ofState(i) + LaneRows.SLOPES), toRows.apply(program.rates.get(i)));
    }
    rates = LaneKernel.compile(slopes, scratch);
  }

  /** Room for all the rows. */
  double[] newCells() {
    return new double[rows * LANES];
  }

  /**
   * Attempts a step in every lane, takes it where its error allows, and plans on where it is quiet.
   */
  void step(double[] cells) {
    Arrays.fill(cells, LaneRows.MOVEMENT * LANES, LaneRows.SIZE * LANES, 0);
    for (int s = 1; s <= method.stages.length; s++) {
      forEachState(method.stages[s - 1], cells);
      if (timed) {
        setTime(DormandPrinceTableau.node(s), cells);
      }
      rates.run(cells, s * LANES, 0, 1);
    }
    forEachState(method.extremes, cells);
    method.verdict.run(cells, 0, 0, 1);
    forEachState(method.commit, cells);
    method.plan.run(cells, 0, 0, 1);
  }

  private void forEachState(LaneKernel kernel, double[] cells) {
    kernel.run(cells, LaneRows.ofState(0) * LANES, STRIDE, states);
  }

  private static void setTime(double node, double[] cells) {
    if (node == 1) {
      System.arraycopy(cells, LaneRows.END * LANES, cells, LaneRows.TIME * LANES, LANES);
      return;
    }
    for (int lane = 0; lane < LANES; lane++) {
      cells[LaneRows.TIME * LANES + lane] =
          cells[LaneRows.START * LANES + lane] + node * cells[LaneRows.SIZE * LANES + lane];
    }
  }
}
