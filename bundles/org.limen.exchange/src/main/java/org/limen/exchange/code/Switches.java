package org.limen.exchange.code;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;

/**
 * Formulas of the time alone that change whenever a model's terms jump, bend or peak. A solver that
 * stops at each change cannot step over a window, however short.
 */
final class Switches {
  /** The name of the query that stands for the number of the piece at which a curve is read. */
  static final String PIECE = "piece";

  private Switches() {}

  static List<Expr> in(List<Expr> formulas) {
    Set<Expr> moving = new LinkedHashSet<>();
    Set<Expr> onStates = new LinkedHashSet<>();
    Set<Expr> switches = new LinkedHashSet<>();
    for (Expr part : Exprs.parts(formulas)) {
      if (Exprs.stateRead(part) >= 0 || part.children().stream().anyMatch(onStates::contains)) {
        onStates.add(part);
      } else if (part instanceof Expr.Time || part.children().stream().anyMatch(moving::contains)) {
        moving.add(part);
        if (part instanceof Apply apply) {
          add(apply, switches);
        } else if (part instanceof Expr.Lookup lookup) {
          addTurns(new Expr.Query(PIECE, List.of(lookup)), lookup.argument(), switches);
        }
      }
    }
    return List.copyOf(switches);
  }

  private static void add(Apply apply, Set<Expr> switches) {
    Expr first = apply.argument(0);
    switch (apply.op()) {
      case FLOOR, CEIL -> addTurns(apply, first, switches);
      case MOD -> {
        Expr turns = Algebra.divide(first, apply.argument(1));
        addTurns(Apply.of(Op.FLOOR, turns), turns, switches);
      }
      case MIN, MAX -> addSign(Algebra.subtract(first, apply.argument(1)), switches);
      // Smooth windows are made of these: bells, and steep ramps up and down.
      case ABS, EXP, TANH, ATAN, POWER -> addSign(first, switches);
      default -> {
        if (apply.op().isComparison()) {
          addTurns(apply, Algebra.subtract(first, apply.argument(1)), switches);
        }
      }
    }
  }

  private static void addSign(Expr level, Set<Expr> switches) {
    if (!(level instanceof Expr.Time) && Exprs.readsTime(level)) {
      addTurns(Apply.of(Op.GREATER, level, Expr.ZERO), level, switches);
    }
  }

  /** Between its turning points a level crosses once at most, so two ends tell whether it did. */
  private static void addTurns(Expr piece, Expr level, Set<Expr> switches) {
    switches.add(piece);
    Expr slope = Derivative.by(Expr.TIME).apply(level);
    if (Exprs.readsTime(slope)) {
      switches.add(Apply.of(Op.GREATER, slope, Expr.ZERO));
    }
  }
}
