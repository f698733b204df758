package org.limen.exchange.xpp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.exchange.naming.WrittenSize;
import org.limen.exchange.xpp.OdeFile.Declared;
import org.limen.exchange.xpp.OdeFile.Event;
import org.limen.exchange.xpp.OdeFile.Kind;
import org.limen.model.Numbers;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/**
 * Turns {@code global} lines into pulses. XPPAUT has no periodic event, so people build one from a
 * clock or a sine; those are recognised, since thresholds and orbits need to know the period.
 */
final class OdeEvents {
  private final OdeFile file;
  private final OdeNames names;
  private final double startTime;

  OdeEvents(OdeFile file, OdeNames names, double startTime) {
    this.file = file;
    this.names = names;
    this.startTime = startTime;
  }

  /** How many events assign the name. */
  long assigning(String name) {
    return file.events().stream()
        .filter(
            event ->
                event.assignments().stream()
                    .anyMatch(each -> each.split("=", 2)[0].equalsIgnoreCase(name)))
        .count();
  }

  /** The lines of a pulse, or none for an event that changes nothing. */
  List<String> pulse(Event event) {
    Expr level = OdeFormula.read(event.level(), names, Map.of());
    Map<String, Expr> assignments = assignments(event);
    if (assignments.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(head(event, level, assignments) + ":"));
    assignments.forEach((name, value) -> lines.add("  " + name + " = " + ExprPrinter.text(value)));
    return lines;
  }

  /** Each sees the states that those before it have set, but parameters change only at the end. */
  private Map<String, Expr> assignments(Event event) {
    OdeLine line = event.level();
    Map<String, Expr> values = new LinkedHashMap<>();
    for (String assignment : event.assignments()) {
      String[] halves = assignment.split("=", 2);
      if (halves[0].matches("(?i)out_put|arret")) {
        throw line.unsupported("events that print or stop the run (" + halves[0] + ")");
      }
      Optional<Declared> target =
          file.find(halves[0])
              .filter(each -> each.kind() == Kind.STATE || each.kind() == Kind.PARAMETER);
      if (target.isEmpty() || halves.length < 2) {
        throw line.refusal('"' + assignment + "\" does not set a variable or a parameter.");
      }
      Expr value = OdeFormula.read(new OdeLine(line.number(), halves[1]), names, Map.of());
      WrittenSize.check(List.of(value));
      values.put(names.spelled(halves[0]), value);
      if (target.get().kind() == Kind.STATE) {
        names.jump(halves[0], value);
      }
    }
    names.endEvent();
    return values;
  }

  private String head(Event event, Expr level, Map<String, Expr> assignments) {
    if (Math.abs(event.sign()) > 1) {
      throw event.level().refusal("The sign of a global must be 1, -1 or 0.");
    }
    Optional<String> timed =
        once(event, level)
            .or(() -> bySine(event, level))
            .or(() -> byCounter(event, level, assignments));
    if (timed.isPresent()) {
      return timed.get();
    }
    if (event.sign() == 0) {
      throw event.level().unsupported("a global of sign 0, other than at a set time. Use 1 or -1");
    }
    Op passed = event.sign() > 0 ? Op.GREATER : Op.LESS;
    Expr test =
        level instanceof Apply gap && gap.op() == Op.SUBTRACT
            ? Apply.of(passed, gap.argument(0), gap.argument(1))
            : Apply.of(passed, level, Expr.ZERO);
    // XPPAUT fires on a crossing, so not on what already holds at the start.
    return "when " + ExprPrinter.text(test) + " if t > " + Numbers.exact(startTime);
  }

  /** As t - 30. */
  private Optional<String> once(Event event, Expr level) {
    Expr slope = Derivative.by(Expr.TIME).apply(level);
    if (!isFixed(level)
        || !(slope instanceof Expr.Constant(double rate))
        || Math.abs(rate) != 1
        || rate * event.sign() < 0
        || !isPlain(level)) {
      return Optional.empty();
    }
    Expr time = Algebra.multiply(Algebra.constant(-rate), with(level, Expr.TIME, Expr.ZERO));
    boolean afterStart = event.sign() == 0 || value(time) > startTime;
    return Optional.of("at " + ExprPrinter.text(time)).filter(any -> afterStart);
  }

  /** As sin(2*pi*t/period). */
  private Optional<String> bySine(Event event, Expr level) {
    if (!(level instanceof Apply wave && wave.op() == Op.SIN)
        || !isFixed(level)
        || event.sign() == 0
        || startTime != 0
        || !isPlain(wave.argument(0))) {
      return Optional.empty();
    }
    Expr speed = Derivative.by(Expr.TIME).apply(wave.argument(0));
    if (Exprs.readsTime(speed)
        || !(value(speed) > 0)
        || !Algebra.isZero(with(wave.argument(0), Expr.TIME, Expr.ZERO))) {
      return Optional.empty();
    }
    Expr turn = Algebra.constant(2 * Math.PI);
    Expr period =
        speed instanceof Apply ratio
                && ratio.op() == Op.DIVIDE
                && value(ratio.argument(0)) == 2 * Math.PI
                && Exprs.find(List.of(ratio.argument(0)), Expr.Param.class).isEmpty()
            ? ratio.argument(1)
            : Algebra.divide(turn, speed);
    return Optional.of(
        every(period, event.sign() > 0 ? period : Algebra.divide(period, Algebra.constant(2))));
  }

  /** As t - next, where the event moves next on; or clock - period, where it resets the clock. */
  private Optional<String> byCounter(Event event, Expr level, Map<String, Expr> assignments) {
    if (event.sign() != 1 || !(level instanceof Apply gap && gap.op() == Op.SUBTRACT)) {
      return Optional.empty();
    }
    Expr left = gap.argument(0);
    Expr right = gap.argument(1);
    if (left instanceof Expr.Time
        && right instanceof Expr.Param next
        && isCounter(next, "0", assignments)) {
      Expr moved = assignments.get(next.name());
      Expr period = with(moved, next, Expr.ZERO);
      boolean steady =
          Expr.ONE.equals(Derivative.by(next).apply(moved))
              && isPlain(moved)
              && isFixed(period)
              && !Exprs.readsTime(period);
      return Optional.of(every(period, Algebra.constant(start(next.name()))))
          .filter(any -> steady && value(period) > 0 && start(next.name()) > startTime);
    }
    if (left instanceof Expr.Param clock
        && isCounter(clock, "1", assignments)
        && Algebra.isZero(assignments.get(clock.name()))
        && isFixed(right)
        && !Exprs.readsTime(right)) {
      Expr first = Algebra.add(right, Algebra.constant(startTime - start(clock.name())));
      return Optional.of(every(right, first))
          .filter(any -> value(right) > Math.max(0, start(clock.name())));
    }
    return Optional.empty();
  }

  private boolean isCounter(Expr.Param name, String rate, Map<String, Expr> assignments) {
    return assignments.containsKey(name.name())
        && assigning(name.name()) == 1
        && file.find(name.name())
            .filter(
                each ->
                    each.kind() == Kind.STATE
                        ? each.formula().text().matches(rate + "(\\.0*)?")
                        : "0".equals(rate))
            .isPresent();
  }

  private double start(String name) {
    Declared declared = file.find(name).orElseThrow();
    return declared.kind() == Kind.STATE
        ? file.starts().getOrDefault(OdeFile.key(name), 0.0)
        : Double.parseDouble(declared.formula().text());
  }

  private static String every(Expr period, Expr first) {
    return "every "
        + ExprPrinter.text(period)
        + (first.equals(period) ? "" : " from " + ExprPrinter.text(first));
  }

  /** Whether all its names are parameters that no event changes. */
  private boolean isFixed(Expr formula) {
    return Exprs.find(List.of(formula), Expr.Param.class).stream()
        .allMatch(
            name ->
                assigning(name.name()) == 0
                    && file.find(name.name())
                        .filter(each -> each.kind() == Kind.PARAMETER)
                        .isPresent());
  }

  /** Whether it has no jump, which a derivative would not show. */
  private static boolean isPlain(Expr formula) {
    return !Exprs.contains(
        formula,
        part -> part instanceof Apply apply && (apply.op().jumps() || apply.op() == Op.IF));
  }

  private double value(Expr fixed) {
    return new Evaluator(leaf -> leaf instanceof Expr.Param name ? start(name.name()) : Double.NaN)
        .value(fixed);
  }

  private static Expr with(Expr formula, Expr part, Expr replacement) {
    UnaryOperator<Expr> rule = each -> each.equals(part) ? replacement : each;
    return Substitution.simplifying(rule).apply(formula);
  }
}
