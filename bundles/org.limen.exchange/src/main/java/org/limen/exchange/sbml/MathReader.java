package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;

/** Turns MathML into formulas, with the model's functions written out. */
final class MathReader {

  /** The value that Level 3 fixes. */
  private static final double AVOGADRO = 6.02214179e23;

  private final Model sbml;
  private final Formulas formulas;
  private final Meanings meanings;
  private final Budget budget;

  /** What the parts of a formula mean that reach into the model. */
  interface Meanings {
    Expr reference(String id, String place);

    Expr delayed(Expr value, Expr lag, String place);

    Expr rateOf(Expr value, String place);
  }

  MathReader(Model sbml, Formulas formulas, Meanings meanings, Budget budget) {
    this.formulas = formulas;
    this.sbml = sbml;
    this.meanings = meanings;
    this.budget = budget;
  }

  /**
   * @param local the names that hide the model's own
   * @param place what the formula belongs to, for messages
   */
  Expr read(MathContainer element, Map<String, Expr> local, String place) {
    return read(formulas.of(element), local, place);
  }

  private Expr read(MathNode node, Map<String, Expr> local, String place) {
    budget.enter(place);
    List<Expr> parts = new ArrayList<>();
    for (MathNode child : node.children()) {
      parts.add(read(child, local, place));
    }
    Expr formula =
        switch (node.type()) {
          case REAL -> MathFunctions.number(node.value());
          case CONSTANT_TRUE -> Expr.ONE;
          case CONSTANT_FALSE -> Expr.ZERO;
          case CONSTANT_PI -> MathFunctions.number(Math.PI);
          case CONSTANT_E -> Apply.of(Op.EXP, Expr.ONE);
          case NAME_AVOGADRO -> MathFunctions.number(AVOGADRO);
          case NAME_TIME -> Expr.TIME;
          case NAME ->
              local.containsKey(node.name())
                  ? local.get(node.name())
                  : meanings.reference(node.name(), place);
          case FUNCTION -> call(node.name(), parts, place);
          case FUNCTION_PIECEWISE -> MathFunctions.piecewise(parts);
          case FUNCTION_DELAY ->
              meanings.delayed(counted("delay", 2, parts, place).get(0), parts.get(1), place);
          case FUNCTION_RATE_OF ->
              meanings.rateOf(counted("rateOf", 1, parts, place).getFirst(), place);
          default -> MathFunctions.apply(node.type(), parts, place);
        };
    return budget.leave(formula, place);
  }

  private Expr call(String id, List<Expr> arguments, String place) {
    FunctionDefinition function = sbml.getFunctionDefinition(id);
    if (function == null || !function.isSetMath() || !function.getMath().isLambda()) {
      throw new Refusal("In " + place + ", the function \"" + id + "\" is not defined.");
    }
    List<MathNode> lambda = formulas.of(function).children();
    int arity = lambda.size() - 1;
    Map<String, Expr> bound = new HashMap<>();
    for (Expr argument : counted(id, arity, arguments, place)) {
      if (bound.put(lambda.get(bound.size()).name(), argument) != null) {
        throw new Refusal("The function \"" + id + "\" has two arguments of one name.");
      }
    }
    return read(lambda.getLast(), bound, place);
  }

  private static List<Expr> counted(
      String function, int arity, List<Expr> arguments, String place) {
    if (arguments.size() != arity) {
      throw new Refusal(
          "In "
              + place
              + ", \""
              + function
              + "\" has "
              + arguments.size()
              + " arguments, but takes "
              + arity
              + ".");
    }
    return arguments;
  }
}
