package org.limen.solver;

import static org.limen.solver.code.LaneKernel.fixedRow;
import static org.limen.solver.code.LaneKernel.movingRow;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.solver.code.LaneKernel;
import org.limen.solver.method.DormandPrince;
import org.limen.solver.method.DormandPrinceTableau;

/**
 * The formulas of {@link DormandPrince}, and of {@link Integrator}'s plan after an uneventful step,
 * as lane kernels. They repeat that arithmetic operation for operation, so both give the same bits.
 * A moving row belongs to the state in hand. No model enters, so the JVM compiles them only once.
 */
final class LaneMethod {
  private static final int STAGES = DormandPrinceTableau.STAGES;
  private static final Expr SIZE = fixedRow(LaneRows.SIZE);
  private static final Expr END = fixedRow(LaneRows.END);
  private static final Expr BEFORE = movingRow(LaneRows.BEFORE);
  private static final Expr AFTER = movingRow(LaneRows.STAGE);
  private static final Expr LAST_STAGE = movingRow(LaneRows.LAST_STAGE);
  private static final Expr FLOOR = movingRow(LaneRows.FLOOR);
  private static final Expr RATES_AFTER = movingRow(LaneRows.SLOPES + STAGES);
  private static final Expr ACCEPTED = atMost(fixedRow(LaneRows.ERROR), Expr.ONE);

  /** Adding this to a smaller number and taking it away again rounds that to a whole number. */
  private static final Expr ROUNDER = number(0x1p52);

  final LaneKernel[] stages =
      IntStream.rangeClosed(1, STAGES).mapToObj(LaneMethod::stage).toArray(LaneKernel[]::new);
  final LaneKernel extremes = extremes();
  final LaneKernel verdict = verdict();
  final LaneKernel commit = commit();
  final LaneKernel plan = plan();

  private static LaneKernel stage(int s) {
    Expr state = plus(BEFORE, times(SIZE, sum(DormandPrinceTableau.weights(s))));
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    rows.put(AFTER, state);
    if (s == STAGES - 1) {
      rows.put(LAST_STAGE, state);
    }
    return LaneKernel.compile(rows);
  }

  private static LaneKernel extremes() {
    Expr allowed = plus(times(fixedRow(LaneRows.RELATIVE), larger(abs(BEFORE), abs(AFTER))), FLOOR);

    Expr weight = over(Expr.ONE, allowed);
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    raise(rows, LaneRows.FIFTH, sum(DormandPrinceTableau.fifthOrderError()), weight);
    raise(rows, LaneRows.THIRD, sum(DormandPrinceTableau.thirdOrderError()), weight);
    raise(
        rows,
        LaneRows.RATE_GAP,
        minus(RATES_AFTER, movingRow(LaneRows.SLOPES + STAGES - 1)),
        weight);
    raise(rows, LaneRows.STATE_GAP, minus(AFTER, LAST_STAGE), weight);
    raise(rows, LaneRows.MOVEMENT, minus(AFTER, BEFORE), weight);
    // Zero times a value is NaN unless the value is finite, and a NaN stays in these two rows.
    Expr lowest = fixedRow(LaneRows.LOWEST);
    rows.put(lowest, min(lowest, plus(AFTER, times(Expr.ZERO, AFTER))));
    Expr undefined = fixedRow(LaneRows.UNDEFINED);
    rows.put(undefined, plus(undefined, times(Expr.ZERO, RATES_AFTER)));
    return LaneKernel.compile(rows);
  }

  private static LaneKernel verdict() {
    Expr fifth = fixedRow(LaneRows.FIFTH);
    Expr ratio = over(times(number(0.1), fixedRow(LaneRows.THIRD)), fifth);
    Expr damping =
        min(root(plus(Expr.ONE, times(ratio, ratio))), number(DormandPrince.MOST_DAMPING));
    Expr estimate =
        plus(
            choose(fifth, over(times(SIZE, fifth), damping), Expr.ZERO),
            times(Expr.ZERO, fixedRow(LaneRows.LOWEST)));
    Expr error =
        choose(atMost(estimate, Expr.ONE), plus(estimate, fixedRow(LaneRows.UNDEFINED)), estimate);
    Expr stateGap = fixedRow(LaneRows.STATE_GAP);
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    rows.put(fixedRow(LaneRows.ERROR), error);
    rows.put(
        fixedRow(LaneRows.SIZE_FACTOR),
        over(number(DormandPrince.SAFETY), root(root(root(error)))));
    rows.put(
        fixedRow(LaneRows.STIFFNESS),
        choose(stateGap, over(times(SIZE, fixedRow(LaneRows.RATE_GAP)), stateGap), Expr.ZERO));
    return LaneKernel.compile(rows);
  }

  private static LaneKernel commit() {
    Expr settled = less(abs(AFTER), times(number(2), abs(BEFORE)));
    Expr ratesBefore = movingRow(LaneRows.SLOPES);
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    rows.put(
        FLOOR, choose(ACCEPTED, choose(settled, movingRow(LaneRows.BASE_FLOOR), FLOOR), FLOOR));
    rows.put(BEFORE, choose(ACCEPTED, AFTER, BEFORE));
    rows.put(ratesBefore, choose(ACCEPTED, RATES_AFTER, ratesBefore));
    return LaneKernel.compile(rows);
  }

  private static LaneKernel plan() {
    Expr stop = fixedRow(LaneRows.STOP);
    Expr count = fixedRow(LaneRows.QUIET_STEPS);
    Expr proposal =
        times(SIZE, min(fixedRow(LaneRows.SIZE_FACTOR), number(DormandPrince.GREATEST_FACTOR)));
    Expr movement = times(fixedRow(LaneRows.MOVEMENT), fixedRow(LaneRows.RELATIVE));
    Expr stiff =
        larger(
            number(MethodChoice.LEAST_STIFFNESS), times(number(MethodChoice.STILLNESS), movement));
    Expr quiet =
        Stream.of(
                ACCEPTED,
                less(END, stop),
                atMost(fixedRow(LaneRows.STIFFNESS), stiff),
                atMost(Expr.ZERO, fixedRow(LaneRows.LOWEST)),
                less(count, fixedRow(LaneRows.QUOTA)),
                atMost(fixedRow(LaneRows.LEAST_SIZE), proposal))
            .reduce(Expr.ONE, (earlier, next) -> choose(next, earlier, Expr.ZERO));
    Expr left = minus(stop, END);
    Expr steps = ceiling(over(left, times(proposal, number(Integrator.STRETCH))));
    Expr end =
        choose(quiet, choose(atMost(steps, Expr.ONE), stop, plus(END, over(left, steps))), END);
    Expr start = choose(quiet, END, fixedRow(LaneRows.START));
    Map<Expr, Expr> rows = new LinkedHashMap<>();
    rows.put(fixedRow(LaneRows.QUIET), quiet);
    rows.put(fixedRow(LaneRows.START), start);
    rows.put(END, end);
    rows.put(SIZE, minus(end, start));
    rows.put(fixedRow(LaneRows.PROPOSAL), choose(quiet, proposal, fixedRow(LaneRows.PROPOSAL)));
    rows.put(fixedRow(LaneRows.FIRST_SIZE), choose(count, fixedRow(LaneRows.FIRST_SIZE), SIZE));
    rows.put(
        fixedRow(LaneRows.FIRST_PROPOSAL),
        choose(count, fixedRow(LaneRows.FIRST_PROPOSAL), proposal));
    rows.put(count, plus(count, quiet));
    return LaneKernel.compile(rows);
  }

  private static Expr sum(double[] weights) {
    return IntStream.range(0, weights.length)
        .filter(s -> weights[s] != 0)
        .mapToObj(s -> times(number(weights[s]), movingRow(LaneRows.SLOPES + s)))
        .reduce(LaneMethod::plus)
        .orElseThrow();
  }

  private static void raise(Map<Expr, Expr> rows, int row, Expr value, Expr weight) {
    rows.put(fixedRow(row), larger(fixedRow(row), times(abs(value), weight)));
  }

  /** The Vector API cannot round doubles. */
  private static Expr ceiling(Expr positive) {
    Expr nearest = minus(plus(positive, ROUNDER), ROUNDER);
    return choose(less(nearest, positive), plus(nearest, Expr.ONE), nearest);
  }

  private static Expr number(double value) {
    return new Expr.Constant(value);
  }

  private static Expr less(Expr a, Expr b) {
    return Apply.of(Op.LESS, a, b);
  }

  private static Expr atMost(Expr a, Expr b) {
    return Apply.of(Op.LESS_OR_EQUAL, a, b);
  }

  private static Expr choose(Expr condition, Expr then, Expr otherwise) {
    return Apply.of(Op.IF, condition, then, otherwise);
  }

  private static Expr plus(Expr a, Expr b) {
    return Apply.of(Op.ADD, a, b);
  }

  private static Expr minus(Expr a, Expr b) {
    return Apply.of(Op.SUBTRACT, a, b);
  }

  private static Expr times(Expr a, Expr b) {
    return Apply.of(Op.MULTIPLY, a, b);
  }

  private static Expr over(Expr a, Expr b) {
    return Apply.of(Op.DIVIDE, a, b);
  }

  private static Expr min(Expr a, Expr b) {
    return Apply.of(Op.MIN, a, b);
  }

  /** A third of the instructions of {@code max}, which takes care of NaN. */
  private static Expr larger(Expr a, Expr b) {
    return choose(less(a, b), b, a);
  }

  private static Expr abs(Expr a) {
    return Apply.of(Op.ABS, a);
  }

  private static Expr root(Expr a) {
    return Apply.of(Op.SQRT, a);
  }
}
