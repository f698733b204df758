package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;

/** Short cuts for the tests of the language. */
final class Texts {

  static final String SIR =
      """
      title "SIR with pulse vaccination"          # a comment
      time days

      param beta = 0.5 in [0, 2] "Contacts a day"
      param gamma = 1/7, mu = 1e-4, p = 0.3, T = 90

      N = S + I + R
      infection = beta*S*I/N

      S' = mu*N - infection - mu*S
      dI/dt = infection - (gamma + mu)*I
      R' = gamma*I - mu*R

      S(0) = 990
      I(0) = 10

      every T: S = (1 - p)*S; R = R + p*S
      infected I
      control p, T
      """;

  private Texts() {}

  static Model model(String text) {
    return ModelParser.parse(text, "test.model");
  }

  static CheckedText check(String text) {
    return ModelParser.check(text, "test.model");
  }

  static Diagnostic onlyError(String text) {
    List<Diagnostic> errors = check(text).errors();
    assertEquals(
        1, errors.size(), () -> errors.stream().map(Diagnostic::format).toList().toString());
    return errors.getFirst();
  }

  /** The first state's rate at time 0, from the defaults. */
  static double firstRate(String text) {
    Model model = model(text);
    Values values = Values.of(model);
    return Evaluator.at(0, values.start(), values.parameters()).value(model.rates().getFirst());
  }

  /** All that a model means, without the places in its text. */
  static List<Object> meaning(Model model) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                model.title(),
                model.timeUnit(),
                model.invasion(),
                model.controls(),
                model.period()));
    model
        .parameters()
        .forEach(
            each ->
                parts.add(List.of(each.name(), each.value(), each.range(), each.description())));
    model
        .states()
        .forEach(
            each ->
                parts.add(
                    List.of(
                        each.name(),
                        each.rate(),
                        each.start(),
                        each.history(),
                        each.newInfection())));
    model
        .pulses()
        .forEach(each -> parts.add(List.of(each.schedule(), each.condition(), each.assignments())));
    return parts;
  }

  static List<String> printed(List<? extends Expr> formulas) {
    return formulas.stream().map(ExprPrinter::text).toList();
  }
}
