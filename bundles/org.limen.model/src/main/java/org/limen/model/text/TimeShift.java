package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** Reads formulas at another time, by pushing that time down to {@code t} and to the states. */
final class TimeShift {

  private static final int LONGEST_LABEL = 200;

  private final Expr time;
  private final Optional<Expr> lag;
  private final Traits traits;
  private final Map<Expr, Expr> done = new HashMap<>();

  TimeShift(Expr time, Traits traits) {
    this.time = time;
    this.traits = traits;
    this.lag = lagOf(time);
  }

  /**
   * The lag, if the time is {@code t} less a formula of parameters, inputs and t. States need one.
   */
  Optional<Expr> lag() {
    return lag;
  }

  /** How many parts have been rewritten so far. */
  int size() {
    return done.size();
  }

  Expr apply(Expr expr) {
    Expr result = done.get(expr);
    if (result == null) {
      result = traits.isFixed(expr) ? expr : shifted(expr);
      done.put(expr, result);
    }
    return result;
  }

  private Expr shifted(Expr expr) {
    return switch (expr) {
      case Expr.Time now -> time;
      case Expr.StateVar state -> delayed(state, Expr.ZERO);
      case Expr.Delayed earlier -> delayed(earlier.state(), apply(earlier.lag()));
      case Expr.Lookup lookup -> new Expr.Lookup(lookup.curve(), apply(lookup.argument()));
      case Named named -> renamed(named, apply(named.body()));
      case Apply operation -> {
        List<Expr> parts = new ArrayList<>();
        for (Expr part : operation.children()) {
          parts.add(apply(part));
        }
        yield Apply.of(operation.op(), parts);
      }
      default -> expr;
    };
  }

  private Expr delayed(Expr.StateVar state, Expr earlierLag) {
    Expr total = Algebra.add(lag.orElseThrow(), earlierLag);
    return Algebra.isZero(total) ? state : new Expr.Delayed(state, total);
  }

  /** Names the result as the user would write it, so that printing it gives the same formula. */
  private Expr renamed(Named named, Expr body) {
    if (body.equals(named.body())) {
      return named;
    }
    String argument = ExprPrinter.brief(time, LONGEST_LABEL);
    boolean printable = Names.isMember(named.name()) && argument.length() <= LONGEST_LABEL;
    return printable ? Named.of(named.name() + "(" + argument + ")", body) : body;
  }

  private Optional<Expr> lagOf(Expr when) {
    if (when instanceof Expr.Time) {
      return Optional.of(Expr.ZERO);
    }
    if (when instanceof Named named) {
      return lagOf(named.body());
    }
    if (when instanceof Apply sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)) {
      Expr left = sum.argument(0);
      Expr right = sum.argument(1);
      if (traits.isFixed(right) || sum.op() == Op.SUBTRACT && traits.isForcing(right)) {
        return lagOf(left)
            .map(
                rest ->
                    sum.op() == Op.ADD ? Algebra.subtract(rest, right) : Algebra.add(rest, right));
      }
      if (traits.isFixed(left) && sum.op() == Op.ADD) {
        return lagOf(right).map(rest -> Algebra.subtract(rest, left));
      }
    }
    return Optional.empty();
  }
}
