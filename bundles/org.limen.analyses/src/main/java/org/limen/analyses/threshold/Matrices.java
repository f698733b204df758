package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.threshold.NextGeneration;
import org.limen.threshold.Threshold;
import org.limen.threshold.formula.SymbolicMatrices;
import org.limen.threshold.infection.NewInfections;

/** The matrices F and V, and R0 as a formula, for checking a derivation. */
public final class Matrices implements InvasionAnalysis {
  private static final int MOST_IN_SYMBOLS = 40;
  private static final int LONGEST_ENTRY = 2000;
  private static final String NOT_SMOOTH =
      "The slopes are limits as the numbers fall to zero, and are known as numbers only.";

  @Override
  public String id() {
    return "matrices";
  }

  @Override
  public String title() {
    return "F and V";
  }

  @Override
  public Question question() {
    return Question.THRESHOLD;
  }

  @Override
  public List<String> keywords() {
    return List.of("next-generation matrix", "NGM", "Jacobian", "formula for R0");
  }

  @Override
  public String help() {
    return """
        Shows the next-generation matrices F and V in symbols and in numbers, and R0 as a formula.

        There is a formula where the model has no pulses or seasons, and its next-generation matrix \
        has rank one or is a cycle of two steps.""";
  }

  @Override
  public List<String> examples() {
    return List.of("matrices roguing-continuous");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Threshold threshold = Threshold.of(request.values(), progress);
    NextGeneration generation = threshold.nextGeneration();
    List<String> names = generation.names();
    Wording words = new Wording(request.model());
    sink.value("compartments", Data.list(names.stream().map(Data::of).toList()));
    NewTerms.emit(request.model(), sink);
    if (names.size() > MOST_IN_SYMBOLS || !threshold.isSmooth()) {
      String reason =
          threshold.isSmooth()
              ? "F and V are shown in symbols for up to "
                  + MOST_IN_SYMBOLS
                  + " compartments. The JSON holds their numbers."
              : NOT_SMOOTH;
      sink.missing("f_symbols", reason);
      sink.missing("v_symbols", reason);
      sink.finding(Finding.detail(reason));
    } else {
      SymbolicMatrices symbolic = generation.symbolic();
      emitSymbols(
          sink, "f_symbols", "F, the " + words.offspring(), names, symbolic.newInfections());
      emitSymbols(sink, "v_symbols", "V, the transitions", names, symbolic.transitions());
      NewInfections.of(request.model()).parts().stream()
          .flatMapToInt(part -> part.pulse().stream())
          .distinct()
          .forEach(
              pulse ->
                  sink.block(
                      "What the pulse "
                          + request.model().pulses().get(pulse).describe()
                          + " multiplies them by",
                      aligned(names, texts(symbolic.jump(pulse)))));
    }
    if (threshold.diseaseFree().isSteady()) {
      String when = threshold.isAutonomous() ? "" : ", at time 0 and after any pulse there";
      emitNumbers(sink, "f", "F in numbers" + when, names, generation.newInfections());
      emitNumbers(sink, "v", "V in numbers" + when, names, generation.transitions());
      sink.finding(
          Finding.detail(
              "In F and V, a state stands for its "
                  + words.free()
                  + " value: "
                  + threshold.diseaseFree().describe()
                  + "."));
    }
    if (!threshold.isAutonomous()) {
      sink.finding(
          Finding.caveat(
              "With pulses or seasons, R0 depends on the whole period. It is not the spectral radius of F V⁻¹ at any one time."));
    }
    Data r0 = ThresholdReport.r0Of(threshold);
    sink.value("r0", r0);
    if (r0 instanceof Data.Missing(String reason)) {
      sink.finding(Finding.caveat(reason));
    } else {
      emitFactors(generation, sink);
      emitFormula(threshold, generation, sink);
    }
  }

  /** The two halves of the host-to-host number. */
  static void emitFactors(NextGeneration generation, Sink sink) {
    List<NextGeneration.Factor> factors = generation.factors();
    if (!factors.isEmpty()) {
      sink.value(
          "r0_factors",
          Data.list(
              factors.stream()
                  .map(
                      each ->
                          Data.fields()
                              .with("from", each.from())
                              .with("to", each.to())
                              .with("value", each.cases()))
                  .toList()));
      double product = factors.getFirst().cases() * factors.getLast().cases();
      sink.finding(
          Finding.detail(
              "From host to host the number is "
                  + Numbers.apartFrom(product, 1)
                  + ", the square of R0: "
                  + factors.stream()
                      .map(
                          each ->
                              Numbers.brief(each.cases())
                                  + " from "
                                  + each.from()
                                  + " to "
                                  + each.to())
                      .collect(Collectors.joining(", times "))
                  + "."));
    }
  }

  static void emitFormula(Threshold threshold, NextGeneration generation, Sink sink) {
    Optional<Expr> formula = generation.r0Formula();
    if (formula.isEmpty()) {
      sink.missing("r0_formula", whyNoFormula(threshold));
      return;
    }
    String text = ExprPrinter.text(formula.get());
    sink.value("r0_formula", text);
    double[] state = threshold.diseaseFree().state();
    List<String> symbols =
        Exprs.find(List.of(formula.get()), Expr.StateVar.class).stream()
            .map(each -> each.name() + " = " + Numbers.significant(state[each.index()], 7))
            .toList();
    String where =
        symbols.isEmpty()
            ? ""
            : "\nat the "
                + new Wording(threshold.values().model()).free()
                + " "
                + String.join(", ", symbols);
    sink.block("R0 as a formula", "R0 = " + text + where);
  }

  private static String whyNoFormula(Threshold threshold) {
    if (!threshold.isAutonomous()) {
      return "With pulses or seasons, R0 has no closed form in general.";
    }
    return threshold.isSmooth()
        ? "The next-generation matrix is neither of rank one nor a two-step cycle, or the formula is too long."
        : NOT_SMOOTH;
  }

  private static void emitSymbols(
      Sink sink, String key, String title, List<String> names, Expr[][] matrix) {
    String[][] cells = texts(matrix);
    sink.value(
        key,
        Data.list(
            Arrays.stream(cells)
                .map(row -> Data.list(Arrays.stream(row).map(Data::of).toList()))
                .toList()));
    sink.block(title, aligned(names, cells));
  }

  private static void emitNumbers(
      Sink sink, String key, String title, List<String> names, double[][] matrix) {
    sink.value(key, Data.list(Arrays.stream(matrix).map(Data::numbers).toList()));
    if (names.size() <= MOST_IN_SYMBOLS) {
      String[][] cells =
          Arrays.stream(matrix)
              .map(
                  row ->
                      Arrays.stream(row)
                          .mapToObj(value -> Numbers.significant(value, 7))
                          .toArray(String[]::new))
              .toArray(String[][]::new);
      sink.block(title, aligned(names, cells));
    }
  }

  private static String[][] texts(Expr[][] matrix) {
    return Arrays.stream(matrix)
        .map(
            row ->
                Arrays.stream(row)
                    .map(entry -> ExprPrinter.brief(entry, LONGEST_ENTRY))
                    .toArray(String[]::new))
        .toArray(String[][]::new);
  }

  /** The matrix in columns, with the compartments along the top and down the side. */
  private static String aligned(List<String> names, String[][] cells) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = -1; row < cells.length; row++) {
      List<String> line = new ArrayList<>(List.of(row < 0 ? "" : names.get(row)));
      line.addAll(row < 0 ? names : List.of(cells[row]));
      rows.add(line);
    }
    int[] widths =
        IntStream.rangeClosed(0, names.size())
            .map(
                column -> rows.stream().mapToInt(line -> line.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            line.get(column)
                                + " ".repeat(widths[column] - line.get(column).length()))
                    .collect(Collectors.joining("   "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
