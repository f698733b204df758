package org.limen.model.structure;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** Proves that formulas repeat, by following what one period does to each of their parts. */
final class Periodicity {
  /** A count of turns this near a whole number is one, so that pi may be typed to eight digits. */
  private static final double WHOLE_TURNS = 1e-7;

  private static final Shift SAME = new Shift(1, 0);
  private static final Shift UNKNOWN = new Shift(0, 0);

  private final Model model;
  private final double period;
  private final Bounds bounds;
  private final Map<Expr, Shift> shifts = new HashMap<>();

  /** Says that f(t + period) = sign*f(t) + gain. */
  private record Shift(int sign, double gain) {
    Shift {
      gain += 0.0;
    }
  }

  Periodicity(Model model, double[] parameters, double period) {
    this.model = model;
    this.period = period;
    bounds = new Bounds(index -> Interval.of(parameters[index]), state -> Interval.ANY);
  }

  BitSet exceptions(IntPredicate pulses) {
    BitSet states = new BitSet();
    for (int state = 0; state < model.states().size(); state++) {
      states.set(state, !repeats(model.states().get(state).rate()));
    }
    for (int index = 0; index < model.pulses().size(); index++) {
      Pulse pulse = model.pulses().get(index);
      if (pulses.test(index)) {
        boolean regular = pulse.condition().map(this::repeats).orElse(true);
        pulse.assignments().stream()
            .filter(each -> !regular || !repeats(each.value()))
            .forEach(each -> states.set(each.state()));
      }
    }
    return states;
  }

  private boolean repeats(Expr formula) {
    return shift(formula).equals(SAME);
  }

  private Shift shift(Expr formula) {
    Shift known = shifts.get(formula);
    if (known == null) {
      known =
          switch (formula) {
            case Expr.Time time -> new Shift(1, period);
            case Named named -> shift(named.body());
            case Apply call -> shift(call);
            case Expr.Lookup lookup -> shift(lookup);
            default -> ofAny(formula.children());
          };
      known = known.equals(SAME) || bounds.of(formula).isPoint() ? SAME : known;
      shifts.put(formula, known);
    }
    return known;
  }

  private Shift shift(Apply call) {
    if (ofAny(call.children()).equals(SAME)) {
      return SAME;
    }
    Shift a = shift(call.argument(0));
    return switch (call.op()) {
      case NEGATE -> new Shift(a.sign(), -a.gain());
      case ADD, SUBTRACT -> ofSum(call);
      case MULTIPLY, DIVIDE -> ofProduct(call);
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL ->
          ofSum(call).equals(SAME) ? SAME : UNKNOWN;
      case POWER ->
          a.sign() == -1 && a.gain() == 0 && isWhole(number(call.argument(1)))
              ? new Shift(number(call.argument(1)) % 2 == 0 ? 1 : -1, 0)
              : UNKNOWN;
      case ABS, COSH -> a.sign() == -1 && a.gain() == 0 ? SAME : UNKNOWN;
      case FLOOR, CEIL ->
          a.sign() == 1 && isWhole(a.gain()) ? new Shift(1, Math.rint(a.gain())) : UNKNOWN;
      case MOD -> a.sign() == 1 && isWhole(a.gain() / number(call.argument(1))) ? SAME : UNKNOWN;
      case SIN, COS, TAN -> ofWave(call.op(), a);
      case IF -> {
        Interval condition = bounds.of(call.argument(0));
        yield condition.isPoint() ? shift(call.argument(condition.isZero() ? 2 : 1)) : UNKNOWN;
      }
      default -> UNKNOWN;
    };
  }

  private Shift shift(Expr.Lookup lookup) {
    Shift argument = shift(lookup.argument());
    double lap = lookup.curve().period();
    return argument.equals(SAME)
            || argument.sign() == 1 && lap > 0 && isWhole(argument.gain() / lap)
        ? SAME
        : UNKNOWN;
  }

  private Shift ofAny(List<Expr> arguments) {
    boolean all = true;
    for (Expr argument : arguments) {
      all &= repeats(argument);
    }
    return all ? SAME : UNKNOWN;
  }

  /** Of the sum for an addition, and else of the difference. */
  private Shift ofSum(Apply call) {
    Shift a = shift(call.argument(0));
    Shift b = shift(call.argument(1));
    double gain = a.gain() + (call.op() == Op.ADD ? b.gain() : -b.gain());
    boolean cancels = Math.abs(gain) < Polynomial.CANCELLED * Math.abs(a.gain());
    return a.sign() == b.sign() ? new Shift(a.sign(), cancels ? 0 : gain) : UNKNOWN;
  }

  private Shift ofProduct(Apply call) {
    Shift a = shift(call.argument(0));
    Shift b = shift(call.argument(1));
    if (a.gain() == 0 && b.gain() == 0) {
      return new Shift(a.sign() * b.sign(), 0);
    }
    double gain =
        b.gain() == 0
            ? call.op().apply(a.gain(), number(call.argument(1)))
            : call.op() == Op.MULTIPLY ? number(call.argument(0)) * b.gain() : Double.NaN;
    return Double.isNaN(gain) ? UNKNOWN : new Shift(a.sign() * b.sign(), gain);
  }

  private static Shift ofWave(Op op, Shift angle) {
    double halfTurns = angle.gain() / Math.PI;
    if (angle.sign() == 0 || !isWhole(halfTurns)) {
      return UNKNOWN;
    }
    int turned = op == Op.TAN || Math.rint(halfTurns) % 2 == 0 ? 1 : -1;
    return new Shift(op == Op.COS ? turned : turned * angle.sign(), 0);
  }

  /** Its value if it is a constant, and else NaN. */
  private double number(Expr formula) {
    Interval value = bounds.of(formula);
    return value.isPoint() ? value.low() : Double.NaN;
  }

  private static boolean isWhole(double count) {
    return Math.abs(count - Math.rint(count)) <= WHOLE_TURNS * Math.abs(count);
  }
}
