package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.SourceSpan;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Term;
import org.limen.model.structure.Slip;
import org.limen.model.structure.Structure;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.StatementParser.Parsed;

/** Marks the name that looks mistyped in a term, and offers the one that was probably meant. */
final class SlipWarnings {
  private SlipWarnings() {}

  static void report(Model model, Parsed parsed, Problems problems) {
    for (Slip slip : Structure.of(model).slips()) {
      List<String> names = model.stateNames();
      Optional<Span> typed =
          parsed.all(Statement.Equation.class).stream()
              .filter(equation -> equation.name().isWord(names.get(slip.state())))
              .flatMap(equation -> place(equation.value(), slip, names).stream())
              .findFirst();
      String meant = names.get(slip.meant());
      SourceSpan equation = model.states().get(slip.state()).span();
      problems.warning(
          typed.orElse(new Span(equation.offset(), equation.end())),
          slip.cause(model),
          slip.remedy(model),
          typed.stream()
              .map(span -> new Fix("Change to " + meant, span, meant))
              .toArray(Fix[]::new));
    }
  }

  /** The name, in the innermost part of the formula that has the gain's other names as well. */
  private static Optional<Span> place(Syntax formula, Slip slip, List<String> names) {
    List<Token> mentions = new ArrayList<>();
    formula.walk(node -> node.mention().ifPresent(mentions::add));
    boolean complete =
        Term.of(slip.gain()).factors().keySet().stream()
            .filter(factor -> factor instanceof Expr.Param || factor instanceof Expr.StateVar)
            .allMatch(
                factor ->
                    mentions.stream().anyMatch(name -> name.isWord(ExprPrinter.text(factor))));
    if (!complete) {
      return Optional.empty();
    }
    return formula.parts().stream()
        .flatMap(part -> place(part, slip, names).stream())
        .findFirst()
        .or(
            () ->
                mentions.stream()
                    .filter(name -> name.isWord(names.get(slip.written())))
                    .map(Token::span)
                    .findFirst());
  }
}
