package org.limen.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.model.Numbers;
import org.limen.model.Pulse;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.structure.LagReach;

/** Finds the cause of a failed run, and says it in the model's own terms. */
final class Failures {
  private static final int QUOTE_LENGTH = 80;

  private Failures() {}

  /** A formula as a message gives it. */
  static String quote(Expr formula) {
    return ExprPrinter.brief(formula, QUOTE_LENGTH);
  }

  /** A state's rate is not finite. */
  static SolverException undefinedRate(Flow flow, int state, double t, double[] x) {
    String name = flow.program.stateName(state);
    if (Math.abs(x[state]) > 1e100) {
      return blowUp(name, x[state], true, t);
    }
    Expr rate = flow.program.model.states().get(state).rate();
    return undefined(flow, rate, "the equation of " + name, t, x);
  }

  /** One of a pulse's assignments is not finite. */
  static SolverException undefinedPulse(
      Flow flow, Pulse pulse, int assignment, double t, double[] x) {
    Pulse.Assignment faulty = pulse.assignments().get(assignment);
    String place =
        "the value that the pulse "
            + pulse.describe()
            + " gives "
            + flow.program.stateName(faulty.state());
    return undefined(flow, faulty.value(), place, t, x);
  }

  static SolverException blowUp(String state, double value, boolean growing, double t) {
    String fault = growing ? " grows without bound near " : " changes too fast to follow near ";
    return new SolverException(
        SolverException.Reason.BLOW_UP,
        state,
        t,
        state
            + fault
            + Times.text(t)
            + ", where it is "
            + Numbers.brief(value)
            + ". Check the signs and the denominators in its equation.");
  }

  static SolverException chatter(Expr condition, double t) {
    String text = quote(condition);
    return new SolverException(
        SolverException.Reason.CHATTER,
        text,
        t,
        "The condition "
            + text
            + " switches back and forth without end at "
            + Times.text(t)
            + ": each side drives the state to the other. Use a smooth switch such as tanh,"
            + " or two \"when\" pulses with different thresholds.");
  }

  static SolverException retriggering(Pulse pulse, double t) {
    return new SolverException(
        SolverException.Reason.CHATTER,
        pulse.describe(),
        t,
        "The pulse "
            + pulse.describe()
            + " is triggered again and again at "
            + Times.text(t)
            + ". It must move the state well away from its condition.");
  }

  static SolverException noData(String reason, double t) {
    return new SolverException(SolverException.Reason.BAD_TIMING, "an input", t, reason);
  }

  static SolverException badLag(Expr.Delayed read, double lag, double t) {
    String text = quote(read.lag());
    return new SolverException(
        SolverException.Reason.BAD_TIMING,
        text,
        t,
        "The delay "
            + text
            + " in "
            + quote(read)
            + " is "
            + Numbers.brief(lag)
            + (LagReach.varies(read) ? " at " + Times.text(t) : "")
            + ". A delay must be finite, and 0 or more.");
  }

  static SolverException tooMuchPast(double lag, double t) {
    return new SolverException(
        SolverException.Reason.TOO_MUCH_WORK,
        "the longest delay",
        t,
        "At "
            + Times.text(t)
            + " the delay of "
            + Numbers.brief(lag)
            + " spans more steps than fit in 200 MB. Loosen the tolerance, or shorten the delay.");
  }

  static SolverException tooLongToKeep(double t) {
    return new SolverException(
        SolverException.Reason.TOO_MUCH_WORK,
        "the stored run",
        t,
        "By " + Times.text(t) + " the run has more steps than fit in 400 MB. Shorten it.");
  }

  static SolverException tooMuchWork(String culprit, double t, double to) {
    return new SolverException(
        SolverException.Reason.TOO_MUCH_WORK,
        culprit,
        t,
        "The run would take too many steps to reach "
            + Times.text(to)
            + ": at "
            + Times.text(t)
            + ", "
            + culprit
            + " keeps them very short. Shorten the run, or check the fastest rates of the model.");
  }

  /** Follows the undefined value down to the operation that first gives it. */
  private static SolverException undefined(
      Flow flow, Expr formula, String place, double t, double[] x) {
    Evaluator evaluator = new Evaluator(leaf -> valueOf(leaf, flow, t, x));
    String name = "";
    Expr culprit = formula;
    for (Optional<Expr> inner = Optional.of(formula);
        inner.isPresent();
        inner = undefinedPart(culprit, evaluator)) {
      culprit = inner.get();
      name = culprit instanceof Named named ? named.name() : name;
    }
    String text = quote(culprit);
    String where = name.isEmpty() ? place : "the formula " + name + ", in " + place;
    return new SolverException(
        SolverException.Reason.UNDEFINED,
        name.isEmpty() ? text : name,
        t,
        "At "
            + Times.text(t)
            + ", "
            + text
            + " is not a finite number"
            + cause(culprit, evaluator)
            + ". It is used in "
            + where
            + ".");
  }

  private static Optional<Expr> undefinedPart(Expr formula, Evaluator evaluator) {
    List<Expr> parts = formula.children();
    if (formula instanceof Apply choice && choice.op() == Op.IF) {
      parts = List.of(choice.argument(evaluator.value(choice.argument(0)) != 0 ? 1 : 2));
    }
    return parts.stream().filter(part -> !Double.isFinite(evaluator.value(part))).findFirst();
  }

  private static String cause(Expr culprit, Evaluator evaluator) {
    if (culprit instanceof Expr.Delayed) {
      return ", because its history is not";
    }
    if (!(culprit instanceof Apply operation)) {
      return "";
    }
    List<Expr> suspects = operation.children();
    if (operation.op() == Op.DIVIDE && evaluator.value(operation.argument(1)) == 0) {
      suspects = List.of(operation.argument(1));
    }
    String facts =
        suspects.stream()
            .filter(part -> !(part instanceof Expr.Constant))
            .distinct()
            .map(part -> quote(part) + " is " + Numbers.brief(evaluator.value(part)))
            .collect(Collectors.joining(" and "));
    return facts.isEmpty() ? "" : ", because " + facts;
  }

  private static double valueOf(Expr leaf, Flow flow, double t, double[] x) {
    return switch (leaf) {
      case Expr.Param parameter -> flow.parameters[parameter.index()];
      case Expr.StateVar state -> x[state.index()];
      case Expr.Delayed read -> x[flow.program.states + flow.program.reads.indexOf(read)];
      default -> t;
    };
  }
}
