package org.limen.solver;

import static org.limen.solver.code.LaneKernel.LANES;
import static org.limen.solver.code.LaneKernel.fixedRow;
import static org.limen.solver.code.LaneKernel.movingRow;

import java.util.LinkedHashMap;
import java.util.Map;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.solver.code.Cells;
import org.limen.solver.code.LaneKernel;
import org.limen.solver.method.DormandPrinceTableau;

/** Takes an explicit step in many runs of one model at once, each with its own clock and size. */
final class LaneStepper {
  private static final int ALIGNMENT_ROUNDS = 16;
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
  Cells newCells() {
    return new Cells(rows);
  }

  /** Puts the rows where they are quickest to read, which loses their values. */
  void align(Cells cells) {
    cells.align(
        () ->
            method.stages[method.stages.length - 2].run(
                cells, LaneRows.ofState(0), 0, ALIGNMENT_ROUNDS));
  }

  /**
   * Attempts a step in every lane, takes it where its error allows, and plans on where it is quiet.
   */
  void step(Cells cells) {
    cells.clear(LaneRows.MOVEMENT, LaneRows.SIZE);
    for (int s = 1; s <= method.stages.length; s++) {
      forEachState(method.stages[s - 1], cells);
      if (timed) {
        setTime(DormandPrinceTableau.node(s), cells);
      }
      rates.run(cells, s, 0, 1);
    }
    forEachState(method.extremes, cells);
    method.verdict.run(cells, 0, 0, 1);
    forEachState(method.commit, cells);
    method.plan.run(cells, 0, 0, 1);
  }

  private void forEachState(LaneKernel kernel, Cells cells) {
    kernel.run(cells, LaneRows.ofState(0), LaneRows.STATE_ROWS, states);
  }

  private static void setTime(double node, Cells cells) {
    for (int lane = 0; lane < LANES; lane++) {
      double inside = cells.get(LaneRows.START, lane) + node * cells.get(LaneRows.SIZE, lane);
      cells.set(LaneRows.TIME, lane, node == 1 ? cells.get(LaneRows.END, lane) : inside);
    }
  }
}
