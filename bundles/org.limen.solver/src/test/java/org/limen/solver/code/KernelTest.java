package org.limen.solver.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

class KernelTest {
  private static final int INPUTS = 5;

  /** The largest sizes are split into dozens of methods. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30, 300, 3000, 30_000})
  void bytecodeAndTapeAgreeWithTheEvaluator(int size) {
    Random random = new Random(size);
    List<Expr> formulas = randomFormulas(random, size, true);
    Tape tape = Tape.of(formulas);
    double[] x = random.doubles(INPUTS, -2, 2).toArray();
    double[] p = random.doubles(INPUTS, -2, 2).toArray();
    double[] compiled = new double[formulas.size()];
    Kernel.compile(tape).evaluate(0.7, x, p, compiled);
    double[] interpreted = new double[tape.size()];
    tape.run(0.7, x, p, interpreted);
    Evaluator evaluator = Evaluator.at(0.7, x, p);
    for (int k = 0; k < compiled.length; k++) {
      assertEquals(evaluator.value(formulas.get(k)), compiled[k]);
      assertEquals(compiled[k], interpreted[tape.output(k)]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 600})
  void lanesAgreeWithBytecode(int size) {
    assumeTrue(LaneKernel.isAvailable(), "The Vector API is absent");
    Random random = new Random(size);
    List<Expr> formulas = randomFormulas(random, size, false);
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    formulas.forEach(formula -> rows.put(LaneKernel.fixedRow(2 * INPUTS + rows.size()), formula));
    int scratch = 2 * INPUTS + formulas.size();
    Cells cells = new Cells(scratch + Tape.of(formulas).size());
    for (int cell = 0; cell < 2 * INPUTS * LaneKernel.LANES; cell++) {
      cells.set(cell / LaneKernel.LANES, cell % LaneKernel.LANES, random.nextDouble(-2, 2));
    }
    LaneKernel.compile(rows, scratch).run(cells, INPUTS, 0, 1);
    Kernel kernel = Kernel.compile(Tape.of(formulas));
    double[] out = new double[formulas.size()];
    for (int lane = 0; lane < LaneKernel.LANES; lane++) {
      kernel.evaluate(0, column(cells, INPUTS, INPUTS, lane), column(cells, 0, INPUTS, lane), out);
      assertArrayEquals(out, column(cells, 2 * INPUTS, out.length, lane));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3, 4, 5, 2.5, -2})
  void powersAreRight(double exponent) {
    Expr power = Apply.of(Op.POWER, Expr.TIME, new Expr.Constant(exponent));
    double[] out = new double[1];
    Kernel.compile(Tape.of(List.of(power))).evaluate(1.5, out, out, out);
    assertEquals(Math.pow(1.5, exponent), out[0], 1e-15);
  }

  @Test
  void theClassOfAKernelIsUnloadedWithIt() {
    WeakReference<Class<?>> type =
        new WeakReference<>(Kernel.compile(Tape.of(List.of(Expr.TIME))).getClass());
    for (int k = 0; k < 5 && type.get() != null; k++) {
      System.gc();
    }
    assertNull(type.get());
  }

  private static double[] column(Cells cells, int first, int count, int lane) {
    return IntStream.range(first, first + count).mapToDouble(row -> cells.get(row, lane)).toArray();
  }

  /** Every operation, on a mix of shared and unshared arguments. */
  private static List<Expr> randomFormulas(Random random, int size, boolean timed) {
    List<Expr> pool =
        new ArrayList<>(List.of(Expr.ZERO, new Expr.Constant(0.3), timed ? Expr.TIME : Expr.ZERO));
    for (int i = 0; i < INPUTS; i++) {
      pool.add(new Expr.StateVar(i, "x"));
      pool.add(new Expr.Param(i, "p"));
    }
    int leaves = pool.size();
    List<Expr> formulas = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Op op = Op.values()[random.nextInt(Op.values().length)];
      List<Expr> arguments = new ArrayList<>();
      for (int a = 0; a < op.arity(); a++) {
        int choice = random.nextInt(3);
        arguments.add(
            choice == 0
                ? pool.getLast()
                : pool.get(random.nextInt(choice == 1 ? leaves : pool.size())));
      }
      pool.add(Apply.of(op, arguments));
      if (k % 5 == 0) {
        formulas.add(k % 50 == 5 ? pool.get(random.nextInt(leaves)) : pool.getLast());
      }
    }
    return formulas;
  }
}
