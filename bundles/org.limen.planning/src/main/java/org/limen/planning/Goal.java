package org.limen.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;

/**
 * What a campaign must achieve.
 *
 * @param condition an output formula that is true or false
 * @param lasting whether it must also hold, on average, on the attractor that is reached after the
 *     campaign has stopped
 * @param always whether it must hold there at every moment
 * @param horizon the run, which ends at the deadline
 */
public record Goal(
    OutputFormula condition, Timing timing, boolean lasting, boolean always, Horizon horizon) {
  static final Expr FAR = Algebra.constant(1e100);
  private static final OutputFormula ANYTHING =
      new OutputFormula("", Apply.of(Op.GREATER, Expr.ONE, Expr.ZERO));

  /** When the condition must hold. */
  public enum Timing {
    /** At some time up to the deadline. */
    BY,
    /** At the deadline; a condition on the whole run, such as one on R0 or a peak, just holds. */
    AT,
    /** With no deadline, for a goal that only has to last. */
    EVENTUALLY
  }

  public Goal {
    if (!condition.isCondition()) {
      throw new InputException("A goal must compare two things, as in \"r0() < 1\" or \"I < 10\".");
    }
    marginOf(condition.expr());
    if (lasting && !followsState(condition.expr())) {
      throw new InputException(
          "A lasting goal is a condition on the states, such as \"I < 1e-6\".");
    }
  }

  /** The goal that every plan reaches, for when only the cost matters. */
  public static Goal none(Horizon horizon) {
    return new Goal(ANYTHING, Timing.AT, false, false, horizon);
  }

  public boolean isNone() {
    return condition.equals(ANYTHING);
  }

  /** Whether the condition turns true and false along a run, so that there is a waiting time. */
  public boolean followsState() {
    return followsState(condition.expr());
  }

  /** Whether the condition reads the run, as a peak does and R0 does not. */
  public boolean needsRun(Model model) {
    return Outputs.of(model, List.of(condition)).needsRun();
  }

  /** Above zero just where the goal is reached, and the larger the more easily. */
  public OutputFormula margin() {
    // A condition that never comes true is infinitely far off, which is a failure and not an error.
    return new OutputFormula(
        "the goal " + condition.text(),
        Apply.of(Op.MAX, Algebra.negate(FAR), Apply.of(Op.MIN, leastMargin(), FAR)));
  }

  /** The margin of each part that must hold. Apart they are smooth, where their least is not. */
  List<Expr> margins() {
    return isNone() ? List.of() : partsOf(leastMargin()).filter(part -> !FAR.equals(part)).toList();
  }

  private static Stream<Expr> partsOf(Expr margin) {
    return margin instanceof Apply least && least.op() == Op.MIN
        ? least.children().stream().flatMap(Goal::partsOf)
        : Stream.of(margin);
  }

  private Expr leastMargin() {
    Expr margin = presentMargin();
    Expr timed =
        switch (timing) {
          case BY -> followsState() ? query("peak", margin) : margin;
          case AT -> margin;
          case EVENTUALLY -> FAR;
        };
    return lasting ? Apply.of(Op.MIN, timed, lastingMargin()) : timed;
  }

  /** Just the condition, to be met at some time up to a deadline. */
  public Goal by(double deadline) {
    return new Goal(
        condition,
        Timing.BY,
        false,
        false,
        new Horizon(horizon.from(), deadline, horizon.tolerance()));
  }

  /** The quantity that a single comparison is about, and the level that it is compared with. */
  public Optional<Comparison> comparison() {
    if (!(Term.meaning(condition.expr()) instanceof Apply compared
        && compared.op().isComparison())) {
      return Optional.empty();
    }
    Expr left = compared.argument(0);
    boolean mirrored =
        followsState()
            ? !followsState(left)
            : left instanceof Expr.Constant
                || !Exprs.contains(left, Expr.Query.class::isInstance)
                    && Exprs.contains(compared, Expr.Query.class::isInstance);
    boolean greater = compared.op() == Op.GREATER || compared.op() == Op.GREATER_OR_EQUAL;
    return Optional.of(
        new Comparison(
            formula(compared.argument(mirrored ? 1 : 0)),
            formula(compared.argument(mirrored ? 0 : 1)),
            greater != mirrored,
            compared.op() == Op.GREATER || compared.op() == Op.LESS));
  }

  /**
   * One quantity against a level.
   *
   * @param above whether the quantity must exceed the level
   * @param strict whether the level itself fails
   */
  public record Comparison(
      OutputFormula quantity, OutputFormula level, boolean above, boolean strict) {}

  /** The margin on the attractor: its mean or, if the goal must always hold, its least. */
  Expr lastingMargin() {
    return always ? leastOnAttractor(presentMargin()) : query("orbit_mean", presentMargin());
  }

  static Expr leastOnAttractor(Expr formula) {
    return Algebra.negate(query("orbit_peak", Algebra.negate(formula)));
  }

  /** The margin at one moment. */
  Expr presentMargin() {
    return marginOf(condition.expr());
  }

  static Expr query(String name, Expr argument) {
    return new Expr.Query(name, List.of(argument));
  }

  static OutputFormula formula(Expr expr) {
    return new OutputFormula(ExprPrinter.brief(expr, 80), expr);
  }

  /** The states that it reads as they change, and not only inside a query. */
  static List<Expr.StateVar> movingStates(Expr formula) {
    Expr outside =
        Substitution.exact(
                part ->
                    part instanceof Expr.Query
                        ? Expr.ZERO
                        : part instanceof Expr.Delayed read ? read.state() : part)
            .apply(formula);
    return Exprs.find(List.of(outside), Expr.StateVar.class);
  }

  private static boolean followsState(Expr formula) {
    return !movingStates(formula).isEmpty();
  }

  private static Expr marginOf(Expr condition) {
    if (!(Term.meaning(condition) instanceof Apply test && test.op().isCondition())) {
      throw new InputException(
          "Each part of a goal must compare two things, and "
              + ExprPrinter.brief(condition, 80)
              + " does not.");
    }
    Expr first = test.argument(0);
    return switch (test.op()) {
      case NOT -> orEqual(Algebra.negate(marginOf(first)));
      case AND -> Apply.of(Op.MIN, marginOf(first), marginOf(test.argument(1)));
      case OR -> Apply.of(Op.MAX, marginOf(first), marginOf(test.argument(1)));
      case GREATER -> Algebra.subtract(first, test.argument(1));
      case LESS -> Algebra.subtract(test.argument(1), first);
      case GREATER_OR_EQUAL -> orEqual(Algebra.subtract(first, test.argument(1)));
      case LESS_OR_EQUAL -> orEqual(Algebra.subtract(test.argument(1), first));
      default -> throw new InputException("A goal cannot ask for equality. Use < or >.");
    };
  }

  private static Expr orEqual(Expr difference) {
    return Algebra.add(difference, Algebra.constant(1e-200));
  }
}
