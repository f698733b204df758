package org.limen.solver.code;

import java.util.Map;
import org.limen.model.expr.Expr;

/**
 * Formulas compiled to work on {@link #LANES} runs at once, with the Vector API.
 *
 * <p>Only operations that IEEE 754 rounds exactly are done in vectors, and none is fused or
 * reordered, so each lane gets the very bits that a {@link Kernel} would give.
 */
@FunctionalInterface
public interface LaneKernel {
  /** Enough lanes to hide the latency of a division, few enough to stay in the first cache. */
  int LANES = 32;

  /**
   * Computes the formulas in every lane, once or more.
   *
   * @param shift by how many rows the moving rows are shifted the first time
   * @param stride how much further they are shifted each next time
   */
  void run(Cells cells, int shift, int stride, int times);

  /** A row, for use in the formulas and targets of {@link #compile}. */
  static Expr fixedRow(int row) {
    return new Expr.Param(row, "fixed");
  }

  /** A row that moves with the shift of each call. */
  static Expr movingRow(int row) {
    return new Expr.StateVar(row, "moving");
  }

  /** Whether the Vector API is present, and the JVM compiles it to SIMD instructions. */
  static boolean isAvailable() {
    return VectorCode.LENGTH > 1;
  }

  /**
   * Compiles formulas of rows.
   *
   * @param assignments the formula for each target row, which no formula may read
   * @param scratchRow the first of the free fixed rows, of which each node may take one
   */
  static LaneKernel compile(Map<Expr, Expr> assignments, int scratchRow) {
    return LaneCompiler.compile(assignments, scratchRow, LaneCompiler.PART_OPERATIONS);
  }

  /** Compiles a few formulas of plain arithmetic, which read every row before they write any. */
  static LaneKernel compile(Map<Expr, Expr> assignments) {
    return LaneCompiler.compile(assignments, 0, Integer.MAX_VALUE);
  }
}
