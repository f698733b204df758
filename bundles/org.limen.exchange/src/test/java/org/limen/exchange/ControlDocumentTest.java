package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.exchange.format.ExportFormat;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

class ControlDocumentTest {
  private static Export document(String cost) {
    Model model = ModelParser.parse("param u = 0, k = 3*u\nx' = -k*x\nx(0) = 1", "test");
    Expr formula =
        FormulaParser.of(model).withQueries(Map.of("integral", 1, "peak", 1)).parse(cost, cost);
    var control = new ControlSubject.Bounded(model.parameterReference(0), new Range(0, 1));
    var posed = new ControlSubject(List.of(control), formula, List.of(), 0, 4);
    return ExportFormat.LATEX.write(
        new ExportSubject("", Values.of(model), 0, 4, 1, Optional.of(posed)), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "integral(x + 2*u^2) @ \\frac{d\\lambda_{x}}{dt} &= -1 + \\lambda_{x}\\,k",
        "integral(x + 2*u^2) @ \\tilde{u} &= \\frac{3\\,\\lambda_{x}\\,x}{4}",
        "integral(u) + x^2 @ \\lambda_{x}(t_f) &= 2\\,x",
        "integral(u) + x^2 @ \\Phi_{u} &= 1 - 3\\,\\lambda_{x}\\,x"
      })
  void theOptimalitySystemGoesThroughDerivedParameters(String cost, String line) {
    String text = document(cost).text();
    assertTrue(text.contains(line), text);
  }

  @Test
  void aCostOfAnotherFormIsLeftOutWithANote() {
    Export export = document("peak(x)");
    assertFalse(export.text().contains("Hamiltonian"));
    assertTrue(export.notes().toString().contains("peak(x)"));
  }
}
