package org.limen.exchange.sbml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.exchange.naming.Identifiers;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.data.Curve;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** Writes formulas as MathML. SBML keeps conditions and numbers apart, so each is converted. */
final class MathWriter {

  private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

  private final Model model;
  private final Identifiers ids;
  private final Map<Curve, String> curves = new LinkedHashMap<>();

  MathWriter(Model model, Identifiers ids) {
    this.model = model;
    this.ids = ids;
  }

  Xml number(Expr formula) {
    return math(value(formula));
  }

  Xml condition(Expr formula) {
    return math(test(formula));
  }

  /** A function for each input and table that has been written so far. */
  List<Xml> functions() {
    Expr x = new Expr.Param(-1, curves.isEmpty() ? "" : ids.fresh("x"));
    List<Xml> functions = new ArrayList<>();
    curves.forEach(
        (curve, id) ->
            functions.add(
                new Xml("functionDefinition")
                    .with("id", id)
                    .add(
                        math(
                            new Xml("lambda")
                                .add(new Xml("bvar").add(value(x)))
                                .add(value(CurveWriter.formula(curve, x)))))));
    return functions;
  }

  private static Xml math(Xml content) {
    return new Xml("math").with("xmlns", XmlReader.MATHML).add(content);
  }

  private Xml value(Expr formula) {
    return switch (formula) {
      case Expr.Constant constant -> constant(constant.value());
      case Expr.Time time -> symbol("time");
      case Expr.Param parameter -> name(parameter.name());
      case Expr.StateVar state -> name(state.name());
      case Named named -> ids.knows(named.name()) ? name(named.name()) : value(named.body());
      case Expr.Delayed delayed -> delayed(delayed);
      case Expr.Lookup lookup ->
          new Xml("apply")
              .add(
                  new Xml("ci")
                      .append(
                          curves.computeIfAbsent(
                              lookup.curve(), curve -> ids.fresh(curve.name() + "_at"))))
              .add(value(CurveWriter.inFirstPeriod(lookup)));
      case Apply apply ->
          apply.op().isCondition()
              ? choice(test(apply), constant(1), constant(0))
              : operation(apply);
      case Expr.Query query ->
          throw new IllegalArgumentException("A model holds no " + query.name());
    };
  }

  private Xml test(Expr formula) {
    Expr inner = formula;
    while (inner instanceof Named named && !ids.knows(named.name())) {
      inner = named.body();
    }
    return operation((Apply) MathFunctions.truth(inner));
  }

  private Xml operation(Apply apply) {
    Op op = apply.op();
    if (op == Op.IF) {
      return choice(test(apply.argument(0)), value(apply.argument(1)), value(apply.argument(2)));
    }
    if (op == Op.MOD) {
      Expr laps = Apply.of(Op.FLOOR, Apply.of(Op.DIVIDE, apply.children()));
      return value(
          Apply.of(Op.SUBTRACT, apply.argument(0), Apply.of(Op.MULTIPLY, apply.argument(1), laps)));
    }
    Xml element = new Xml("apply").add(new Xml(element(op)));
    if (op == Op.SQRT || op == Op.LOG10) {
      // These are MathML's defaults, but JSBML's check wants them stated.
      element.add(
          op == Op.SQRT
              ? new Xml("degree").add(constant(2))
              : new Xml("logbase").add(constant(10)));
    }
    boolean logical = op.isCondition() && !op.isComparison();
    for (Expr operand : operands(apply)) {
      element.add(logical ? test(operand) : value(operand));
    }
    return element;
  }

  /** A run of sums or of products is one element. */
  private static List<Expr> operands(Apply apply) {
    List<Expr> operands = new ArrayList<>(apply.children());
    while ((apply.op() == Op.ADD || apply.op() == Op.MULTIPLY)
        && operands.getFirst() instanceof Apply left
        && left.op() == apply.op()) {
      operands.removeFirst();
      operands.addAll(0, left.children());
    }
    return operands;
  }

  /** SBML holds a state at its initial value before time 0, so any other history is spelled out. */
  private Xml delayed(Expr.Delayed read) {
    Xml past =
        new Xml("apply").add(symbol("delay")).add(value(read.state())).add(value(read.lag()));
    Optional<Expr> history = model.states().get(read.state().index()).history();
    if (history.isEmpty()) {
      return past;
    }
    Expr then = Apply.of(Op.SUBTRACT, Expr.TIME, read.lag());
    return choice(
        test(Apply.of(Op.LESS, Expr.TIME, read.lag())),
        value(Delays.at(history.get(), then, state -> state)),
        past);
  }

  private static Xml choice(Xml test, Xml then, Xml otherwise) {
    return new Xml("piecewise")
        .add(new Xml("piece").add(then).add(test))
        .add(new Xml("otherwise").add(otherwise));
  }

  /** A name that the model does not declare is one that the export has added. */
  private Xml name(String name) {
    return new Xml("ci").append(ids.knows(name) ? ids.of(name) : name);
  }

  private static Xml symbol(String name) {
    return new Xml("csymbol")
        .with("encoding", "text")
        .with("definitionURL", SYMBOLS + name)
        .append(name);
  }

  private static Xml constant(double value) {
    if (Double.isFinite(value)) {
      // MathML's real numbers have no exponent.
      return value == Math.PI
          ? new Xml("pi")
          : new Xml("cn").append(new BigDecimal(Numbers.exact(value)).toPlainString());
    }
    Xml element = new Xml(Double.isNaN(value) ? "notanumber" : "infinity");
    return value < 0 ? new Xml("apply").add(new Xml("minus")).add(element) : element;
  }

  private static String element(Op op) {
    return switch (op) {
      case ADD -> "plus";
      case SUBTRACT, NEGATE -> "minus";
      case MULTIPLY -> "times";
      case DIVIDE -> "divide";
      case POWER -> "power";
      case LESS -> "lt";
      case LESS_OR_EQUAL -> "leq";
      case GREATER -> "gt";
      case GREATER_OR_EQUAL -> "geq";
      case EQUAL -> "eq";
      case NOT_EQUAL -> "neq";
      case SQRT -> "root";
      case LOG10 -> "log";
      case CEIL -> "ceiling";
      case ASIN, ACOS, ATAN -> "arc" + op.symbol().substring(1);
      default -> op.symbol();
    };
  }
}
