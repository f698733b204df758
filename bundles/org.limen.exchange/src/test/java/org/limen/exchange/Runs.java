package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.limen.exchange.sbml.SbmlTranslator;
import org.limen.model.Model;
import org.limen.model.ModelReader.Translation;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.solver.CompiledModel;
import org.limen.solver.Grid;
import org.limen.solver.Run;
import org.limen.solver.Sampler;

/** Reads and simulates models for the tests. */
public final class Runs {

  private Runs() {}

  /** A folder of published files, which are not part of the project. */
  static Path published(String name) {
    Path folder = Path.of(System.getProperty("limen.shared", ""), "data", name);
    assumeTrue(Files.isDirectory(folder), "Skipped: the published files are not in " + folder);
    return folder;
  }

  static Translation translate(String sbml) {
    return SbmlTranslator.translate(sbml.getBytes(StandardCharsets.UTF_8), "test.xml");
  }

  public static Values values(String text) {
    return Values.of(ModelParser.parse(text, "test.model"));
  }

  /** The formulas at each time of the grid, in a run that starts at its first. */
  public static List<double[]> rows(Values values, Grid grid, List<String> formulas) {
    Model model = values.model();
    List<Expr> outputs =
        formulas.stream().map(text -> FormulaParser.of(model).parse(text, "output")).toList();
    CompiledModel compiled = CompiledModel.of(model, outputs);
    List<Expr> all = new ArrayList<>(model.dynamics());
    all.addAll(outputs);
    List<Expr.Delayed> reads = Exprs.find(all, Expr.Delayed.class);
    List<double[]> rows = new ArrayList<>();
    Sampler sampler =
        new Sampler(
            compiled,
            grid,
            (t, x) -> {
              Evaluator now = Evaluator.at(t, x, values.parameters());
              Evaluator at =
                  new Evaluator(
                      leaf ->
                          leaf instanceof Expr.Delayed
                              ? x[model.states().size() + reads.indexOf(leaf)]
                              : now.value(leaf));
              rows.add(outputs.stream().mapToDouble(at::value).toArray());
            });
    compiled.simulator().run(Run.of(values, grid.time(0), grid.time(grid.size() - 1)), sampler);
    return rows;
  }

  /** Each value must be within a share of the largest in its column. */
  public static void assertSameRows(List<double[]> expected, List<double[]> actual, double share) {
    assertEquals(expected.size(), actual.size());
    for (int column = 0; column < expected.getFirst().length; column++) {
      double largest = 0;
      for (double[] row : expected) {
        largest = Math.max(largest, Math.abs(row[column]));
      }
      for (int row = 0; row < expected.size(); row++) {
        assertEquals(
            expected.get(row)[column],
            actual.get(row)[column],
            share * largest,
            "row " + row + ", column " + column);
      }
    }
  }
}
