package org.limen.exchange.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.exchange.naming.WrittenSize;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.threshold.Threshold;

/** The part of a LaTeX document that gives R0: as a formula where there is one, and as a number. */
final class ThresholdSection {

  private static final int LONGEST_FORMULA = 400;

  private final Values values;
  private final TexNames names;
  private final TexText text;

  ThresholdSection(Values values, TexNames names, TexText text) {
    this.values = values;
    this.names = names;
    this.text = text;
  }

  List<String> paragraphs(Progress progress, List<String> notes) {
    if (values.model().invasion().isEmpty()) {
      notes.add("R0 is left out, since the model lists no infected compartments.");
      return List.of();
    }
    String heading = "\\subsection*{Threshold}";
    try {
      return List.of(heading, describe(Threshold.of(values, progress)));
    } catch (AnalysisException undefined) {
      notes.add("R0 is left out. " + undefined.getMessage());
      return List.of(heading, "$R_0$ is not given. " + text.escaped(undefined.getMessage()));
    }
  }

  private String describe(Threshold threshold) {
    List<String> parts = new ArrayList<>();
    Optional<Expr> formula =
        threshold
            .nextGeneration()
            .r0Formula()
            .filter(found -> WrittenSize.of(List.of(found)) <= LONGEST_FORMULA);
    String value = LatexDocument.rounded(threshold.r0());
    TexMath starred = new TexMath(values.model(), names, true);
    parts.add(
        threshold.isAutonomous()
            ? "The next-generation number is"
            : "The number by which new infections must be divided for a rare infection neither to grow nor to shrink is");
    parts.add(
        formula
            .map(
                found ->
                    starred.aligned(List.of("R_0"), List.of(found))
                        + "\nwhich is $"
                        + value
                        + "$ with these values.")
            .orElse("$R_0 = " + value + "$."));
    List<Expr.StateVar> states = Exprs.find(formula.stream().toList(), Expr.StateVar.class);
    if (!states.isEmpty()) {
      double[] rest = threshold.diseaseFree().state();
      parts.add(
          states.stream()
              .map(
                  state ->
                      "$"
                          + starred.of(state)
                          + " = "
                          + LatexDocument.rounded(rest[state.index()])
                          + "$")
              .collect(Collectors.joining(", ", "A star marks a value without infection: ", ".")));
    }
    threshold.hostToHost().stream()
        .filter(cycle -> threshold.rareInfection().hostPower() != 1)
        .forEach(
            cycle ->
                parts.add(
                    "From host to host it is $"
                        + (threshold.rareInfection().hostPower() == 2 ? "R_0^2 = " : "")
                        + LatexDocument.rounded(cycle)
                        + "$."));
    threshold
        .multiplier()
        .ifPresent(
            multiplier ->
                parts.add(
                    "The Floquet multiplier over a period of $"
                        + LatexDocument.rounded(threshold.period().orElseThrow())
                        + "$ is $"
                        + LatexDocument.rounded(multiplier)
                        + "$."));
    parts.add(
        "The growth rate is $"
            + LatexDocument.rounded(threshold.growthRate())
            + "$"
            + values.model().timeUnit().map(unit -> " a " + unit.singular()).orElse("")
            + ".");
    return String.join("\n", parts);
  }
}
