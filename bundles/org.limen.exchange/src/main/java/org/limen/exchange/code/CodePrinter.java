package org.limen.exchange.code;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.limen.exchange.naming.Identifiers;
import org.limen.model.Numbers;
import org.limen.model.data.Curve;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** Writes formulas as code. R and Python rank their operators as the model language does. */
final class CodePrinter {

  private final Dialect dialect;
  private final Identifiers ids;
  private final Map<Expr, String> delayedNames = new HashMap<>();

  private final Map<Curve, String> curves = new LinkedHashMap<>();

  CodePrinter(Dialect dialect, Identifiers ids) {
    this.dialect = dialect;
    this.ids = ids;
  }

  String number(Expr formula) {
    return number(formula, 0);
  }

  String condition(Expr formula) {
    return condition(formula, 0);
  }

  String literal(double value) {
    String infinity = dialect.infinity();
    return Double.isNaN(value)
        ? "(" + infinity + " - " + infinity + ")"
        : Numbers.exact(value).replace("inf", infinity);
  }

  private String number(Expr formula, int leastPrecedence) {
    if (formula instanceof Apply test && test.op().isCondition()) {
      return dialect.asNumber(operation(test));
    }
    String text =
        switch (formula) {
          case Expr.Constant constant -> literal(constant.value());
          case Expr.Time time -> "t";
          case Expr.Param parameter -> ids.of(parameter.name());
          case Expr.StateVar state -> ids.of(state.name());
          case Expr.Delayed read -> delayedName(read, read.state().name());
          case Named named ->
              ids.knows(named.name())
                  ? ids.of(named.name())
                  : delayedName(named, named.name().replaceFirst("\\(.*", ""));
          case Expr.Lookup lookup ->
              "curve_at(" + curveName(lookup.curve()) + ", " + number(lookup.argument()) + ")";
          case Apply apply -> operation(apply);
          case Expr.Query(String name, List<Expr> arguments)
              when Switches.PIECE.equals(name)
                  && arguments.getFirst() instanceof Expr.Lookup lookup ->
              "curve_piece(" + curveName(lookup.curve()) + ", " + number(lookup.argument()) + ")";
          case Expr.Query query ->
              throw new IllegalArgumentException("A model holds no " + query.name());
        };
    return ExprPrinter.precedence(formula) < leastPrecedence ? "(" + text + ")" : text;
  }

  private String condition(Expr formula, int leastPrecedence) {
    Apply test =
        formula instanceof Apply apply && apply.op().isCondition()
            ? apply
            : Apply.of(Op.NOT_EQUAL, formula, Expr.ZERO);
    return test.op().precedence() < leastPrecedence ? "(" + operation(test) + ")" : operation(test);
  }

  /** The inputs and tables that have been read so far, with the names of their variables. */
  Map<Curve, String> curves() {
    return curves;
  }

  private String curveName(Curve curve) {
    return curves.computeIfAbsent(
        curve, key -> ids.fresh(curve.name().replace("'", "_slope") + "_rows"));
  }

  private String delayedName(Expr part, String base) {
    return delayedNames.computeIfAbsent(part, key -> ids.fresh(base + "_delayed"));
  }

  private String operation(Apply apply) {
    Op op = apply.op();
    int rank = op.precedence();
    Expr first = apply.argument(0);
    Expr last = apply.children().getLast();
    String sign = dialect.operator(op);
    return switch (op) {
      case IF -> dialect.choice(condition(first), number(apply.argument(1)), number(last));
      case MOD ->
          "(" + number(first, Op.TIGHTEST) + " " + sign + " " + number(last, Op.TIGHTEST) + ")";
      case NOT -> sign + condition(first, Op.TIGHTEST);
      case AND, OR -> condition(first, rank) + " " + sign + " " + condition(last, rank + 1);
      case NEGATE -> sign + number(first, rank + 1);
      case POWER -> number(first, Op.TIGHTEST) + sign + number(last, Op.TIGHTEST);
      default ->
          op.isFunction()
              ? apply.children().stream()
                  .map(this::number)
                  .collect(Collectors.joining(", ", dialect.function(op) + "(", ")"))
              : number(first, rank) + " " + sign + " " + number(last, rank + 1);
    };
  }
}
