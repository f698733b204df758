package org.limen.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.index.IndexSet;
import org.limen.model.text.Symbol;

/** Says in words what a model's name stands for. */
final class Descriptions {
  private static final int DIGITS = 6;

  private Descriptions() {}

  static String kind(Symbol symbol) {
    return symbol.kind().name().toLowerCase(Locale.ROOT);
  }

  /** The left-hand side of its definition. */
  static String head(Symbol symbol) {
    return switch (symbol.kind()) {
      case STATE -> indexed(symbol) + "'";
      case FUNCTION -> symbol.name() + "(" + String.join(", ", symbol.arguments()) + ")";
      case PARAMETER, FORMULA, INDEX -> indexed(symbol);
    };
  }

  /** Its name with its indices, if it has any. */
  static String indexed(Symbol symbol) {
    boolean plain = symbol.arguments().isEmpty() || symbol.kind() == Symbol.Kind.FUNCTION;
    return symbol.name() + (plain ? "" : "[" + String.join(", ", symbol.arguments()) + "]");
  }

  static String definition(Symbol symbol) {
    return head(symbol) + (symbol.formula().startsWith("from \"") ? " " : " = ") + symbol.formula();
  }

  /** Its definition and description, and its value if the text has no errors. */
  static String of(Symbol symbol, Optional<Model> model) {
    List<String> lines = new ArrayList<>(List.of(definition(symbol)));
    if (!symbol.description().isEmpty()) {
      lines.add(symbol.description());
    }
    String kind = kind(symbol);
    String facts = model.map(known -> facts(symbol, known)).orElse("");
    lines.add(Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + facts);
    return String.join("\n", lines);
  }

  private static String facts(Symbol symbol, Model model) {
    Optional<Integer> members =
        model
            .groups()
            .set(symbol.name())
            .map(IndexSet::size)
            .or(() -> model.groups().group(symbol.name()).map(group -> group.members().size()));
    if (members.isPresent()) {
      return ", with " + members.get() + (members.get() == 1 ? " member" : " members");
    }
    Optional<Expr> reference = model.reference(symbol.name());
    if (reference.isEmpty()) {
      return "";
    }
    Expr expr = reference.get();
    try {
      Values values = Values.of(model);
      double value = Evaluator.at(0, values.start(), values.parameters()).value(expr);
      boolean varies = Exprs.readsState(expr) || Exprs.readsTime(expr);
      String facts = ", " + Numbers.significant(value, DIGITS) + (varies ? " at the start" : "");
      return expr instanceof Expr.Param parameter
          ? facts + parameterFacts(model, parameter)
          : facts;
    } catch (InputException e) {
      return ". " + e.getMessage();
    }
  }

  private static String parameterFacts(Model model, Expr.Param parameter) {
    String range =
        model
            .parameters()
            .get(parameter.index())
            .range()
            .map(
                r ->
                    ", from "
                        + Numbers.significant(r.low(), DIGITS)
                        + " to "
                        + Numbers.significant(r.high(), DIGITS))
            .orElse("");
    return range + (model.controls().contains(parameter.index()) ? ", a control" : "");
  }
}
