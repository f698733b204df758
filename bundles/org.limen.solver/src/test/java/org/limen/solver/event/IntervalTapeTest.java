package org.limen.solver.event;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.solver.code.Tape;

class IntervalTapeTest {
  @ParameterizedTest
  @EnumSource(Op.class)
  void anIntervalHoldsEveryValueThatItsArgumentsCanGive(Op op) {
    List<Expr> inputs =
        IntStream.range(0, op.arity()).<Expr>mapToObj(i -> new Expr.StateVar(i, "x")).toList();
    Tape tape = Tape.of(List.of(Apply.of(op, inputs)));
    IntervalTape intervals = new IntervalTape(tape.size());
    Random random = new Random(op.ordinal());
    double[] low = new double[3];
    double[] high = new double[3];
    double[] x = new double[3];
    for (int trial = 0; trial < 3000; trial++) {
      Arrays.setAll(low, i -> random.nextInt(-8, 8) / 2.0);
      Arrays.setAll(high, i -> low[i] + random.nextInt(4) * random.nextInt(4) / 2.0);
      intervals.run(tape, 0, 0, low, high, x);
      Arrays.setAll(x, i -> low[i] + (high[i] - low[i]) * random.nextInt(5) / 4);
      double value = tape.value(0, x, x, new double[tape.size()]);
      assertFalse(
          value < intervals.low(tape.output(0)) || value > intervals.high(tape.output(0)),
          () -> Arrays.toString(x) + " in " + Arrays.toString(low) + Arrays.toString(high));
    }
  }
}
