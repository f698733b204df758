package org.limen.solver.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.data.Curve;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;
import org.limen.solver.code.Tape;

/**
 * Rewrites formulas so that they are smooth and cheap within a step. Each jump reads the mode of a
 * {@link Switch}, and each term of parameters alone is computed once a run. Both are kept in slots
 * that follow the parameters. Delayed reads become plain inputs that follow the states.
 */
public final class Smoothing {
  private static final int TIME = 1;
  private static final int STATE = 2;

  private final int width;
  private final Map<Expr, Expr> rewritten = new HashMap<>();
  private final Map<Expr, Integer> dependence = new HashMap<>();
  private final Map<Expr, Expr.Param> constants = new LinkedHashMap<>();
  private final Map<Guard, Expr.Param> modes = new HashMap<>();
  private final List<Switch> switches = new ArrayList<>();
  private final Map<Guard, List<Piece>> pieces = new HashMap<>();
  private final List<InputRows.Read> inputs = new ArrayList<>();
  private final Derivative slope;
  private int slots;

  private record Guard(Switch.Kind kind, Expr value, boolean continuous) {}

  /** For a model with so many parameters and states, and these delayed reads. */
  public Smoothing(int parameters, int states, List<Expr.Delayed> reads) {
    slots = parameters;
    width = states + reads.size();
    for (int k = 0; k < reads.size(); k++) {
      rewritten.put(reads.get(k), new Expr.StateVar(states + k, "delayed"));
      dependence.put(reads.get(k), STATE);
    }
    slope = Derivative.along(this::slopeOfLeaf);
  }

  /** The formulas, rewritten. */
  public List<Expr> apply(List<Expr> formulas) {
    for (Expr part : Exprs.parts(formulas)) {
      if (!dependence.containsKey(part)) {
        int uses = dependenceOf(part);
        dependence.put(part, uses);
        if (uses != 0) {
          rewritten.put(part, rewrite(part));
        }
      }
    }
    return formulas.stream().map(this::operand).toList();
  }

  /** The slot that will hold the value of a formula of parameters. */
  public int slotOf(Expr constant) {
    return constant instanceof Expr.Param parameter ? parameter.index() : hoist(constant).index();
  }

  /** The terms of parameters, each with its slot. */
  public Map<Expr, Expr.Param> constants() {
    return Collections.unmodifiableMap(constants);
  }

  /** The switches, each after those that its guard reads. */
  public List<Switch> switches() {
    return List.copyOf(switches);
  }

  /** The curves that are read at the time, or at a fixed time before it. */
  public List<InputRows.Read> inputs() {
    return List.copyOf(inputs);
  }

  /** The length of the parameter array with all its slots. */
  public int slots() {
    return slots;
  }

  private int dependenceOf(Expr part) {
    int uses = part instanceof Expr.Time ? TIME : part instanceof Expr.StateVar ? STATE : 0;
    for (Expr child : part.children()) {
      uses |= dependence.get(child);
    }
    return uses;
  }

  private Expr operand(Expr part) {
    if (dependence.get(part) != 0) {
      return rewritten.get(part);
    }
    return part.children().isEmpty() ? part : hoist(part);
  }

  private Expr.Param hoist(Expr constant) {
    return constants.computeIfAbsent(constant, key -> new Expr.Param(slots++, "constant"));
  }

  private Expr rewrite(Expr part) {
    if (part instanceof Named named) {
      return operand(named.body());
    }
    if (part instanceof Expr.Lookup lookup) {
      return onePiece(lookup);
    }
    if (!(part instanceof Apply source)) {
      return part;
    }
    List<Expr> arguments = source.children().stream().map(this::operand).toList();
    Expr a = arguments.getFirst();
    Expr b = arguments.getLast();
    return switch (source.op()) {
      case GREATER -> mode(source, Switch.Kind.POSITIVE, Algebra.subtract(a, b));
      case LESS -> mode(source, Switch.Kind.POSITIVE, Algebra.subtract(b, a));
      case GREATER_OR_EQUAL -> mode(source, Switch.Kind.NOT_NEGATIVE, Algebra.subtract(a, b));
      case LESS_OR_EQUAL -> mode(source, Switch.Kind.NOT_NEGATIVE, Algebra.subtract(b, a));
      case EQUAL, NOT_EQUAL ->
          Apply.of(source.op(), mode(source, Switch.Kind.SIGN, gap(source, a, b)), Expr.ZERO);
      case FLOOR -> mode(source, Switch.Kind.FLOOR, a);
      case CEIL -> Algebra.subtract(Expr.ZERO, mode(source, Switch.Kind.FLOOR, Algebra.negate(a)));
      case MOD -> {
        Expr laps = mode(source, Switch.Kind.FLOOR, Algebra.divide(a, b));
        yield Algebra.subtract(a, Algebra.multiply(b, laps));
      }
      case ABS -> kink(source, a, a, Algebra.negate(a), arguments);
      case MAX -> kink(source, Algebra.subtract(a, b), a, b, arguments);
      case MIN -> kink(source, Algebra.subtract(b, a), a, b, arguments);
      default -> {
        markLandmarks(source, a, b);
        yield Apply.of(source.op(), arguments);
      }
    };
  }

  /** One piece of a curve at a time. Only where its argument is no plain time must it be sought. */
  private Expr onePiece(Expr.Lookup lookup) {
    Curve curve = lookup.curve();
    Piece piece = new Piece(curve, slots);
    slots += Piece.SLOTS;
    Expr argument = operand(lookup.argument());
    if (isShiftedTime(lookup.argument())) {
      Expr shift =
          Substitution.simplifying(part -> part instanceof Expr.Time ? Expr.ZERO : part)
              .apply(lookup.argument());
      inputs.add(new InputRows.Read(piece, slotOf(shift)));
      return piece.at(argument);
    }
    Expr inLap = argument;
    if (curve.period() > 0) {
      Expr period = Algebra.constant(curve.period());
      Expr laps =
          mode(
              lookup,
              Switch.Kind.FLOOR,
              Algebra.divide(Algebra.subtract(argument, Algebra.constant(curve.start(0))), period));
      inLap = Algebra.subtract(argument, Algebra.multiply(period, laps));
    }
    Guard guard =
        new Guard(Switch.Kind.FLOOR, new Expr.Lookup(curve.pieceCounter(), inLap), !curve.jumps());
    Expr retired = Apply.of(Op.EQUAL, register(lookup, guard), new Expr.Constant(Switch.RETIRED));
    pieces.get(guard).add(piece);
    // Only a switch on the state is ever retired.
    return dependence.get(lookup) == TIME
        ? piece.at(inLap)
        : Algebra.choose(retired, new Expr.Lookup(curve, argument), piece.at(inLap));
  }

  private boolean isShiftedTime(Expr argument) {
    Expr meaning = Term.meaning(argument);
    if (!(meaning instanceof Apply sum && Terms.isSum(sum))) {
      return meaning instanceof Expr.Time;
    }
    return dependence.get(sum.argument(1)) == 0
        ? isShiftedTime(sum.argument(0))
        : sum.op() == Op.ADD
            && dependence.get(sum.argument(0)) == 0
            && isShiftedTime(sum.argument(1));
  }

  /** The guard of an equality. Times that differ by rounding alone are equal, as in mod(t, 0.7). */
  private Expr gap(Apply source, Expr a, Expr b) {
    Expr gap = Algebra.subtract(a, b);
    if (dependence.get(source) != TIME || !Exprs.readsTime(gap)) {
      return gap;
    }
    Expr rounding =
        Algebra.multiply(Algebra.constant(4 * Math.ulp(1.0)), Apply.of(Op.ABS, Expr.TIME));
    return Algebra.choose(Apply.of(Op.LESS, Apply.of(Op.ABS, gap), rounding), Expr.ZERO, gap);
  }

  /** One side of a kink at a time; or the function as written, once its switch is retired. */
  private Expr kink(Apply source, Expr guard, Expr above, Expr below, List<Expr> arguments) {
    Expr mode = register(source, new Guard(Switch.Kind.POSITIVE, guard, true));
    Expr retired = Apply.of(Op.EQUAL, mode, new Expr.Constant(Switch.RETIRED));
    return Algebra.choose(
        retired, Apply.of(source.op(), arguments), Algebra.choose(mode, above, below));
  }

  /**
   * Ends steps on the crests of bumps in time and in the middle of smooth steps in time. A long
   * step could otherwise pass over a narrow one without a single stage inside it.
   */
  private void markLandmarks(Apply source, Expr a, Expr b) {
    boolean forcing = dependence.get(source.argument(0)) == TIME;
    switch (source.op()) {
      case TANH -> landmark(source, forcing ? a : Expr.ZERO);
      case EXP, POWER -> landmark(source, forcing ? slope.apply(a) : Expr.ZERO);
      case DIVIDE -> {
        if (dependence.get(source.argument(1)) == TIME) {
          Exprs.find(List.of(b), Apply.class).stream()
              .filter(term -> term.op() == Op.EXP)
              .forEach(logistic -> landmark(source, logistic.argument(0)));
        }
      }
      default -> {
        // Smooth, and no narrower than its arguments.
      }
    }
  }

  private void landmark(Expr source, Expr guard) {
    if (Exprs.readsTime(guard) || Exprs.readsState(guard)) {
      register(source, new Guard(Switch.Kind.POSITIVE, guard, true));
    }
  }

  private Expr mode(Expr source, Switch.Kind kind, Expr guard) {
    return register(source, new Guard(kind, guard, false));
  }

  private Expr register(Expr source, Guard guard) {
    return modes.computeIfAbsent(
        guard,
        key -> {
          Tape value = Tape.of(List.of(guard.value()));
          Tape both = Tape.of(List.of(guard.value(), slope.apply(guard.value())));
          switches.add(
              new Switch(
                  source,
                  guard.kind(),
                  slots,
                  guard.value(),
                  value,
                  both,
                  value.inputs(),
                  guard.continuous(),
                  pieces.computeIfAbsent(guard, same -> new ArrayList<>())));
          return new Expr.Param(slots++, "mode");
        });
  }

  private Expr slopeOfLeaf(Expr leaf) {
    if (leaf instanceof Expr.StateVar input) {
      return new Expr.StateVar(width + input.index(), "slope");
    }
    return leaf instanceof Expr.Time ? Expr.ONE : Expr.ZERO;
  }
}
