package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

/** Short ways to run a model's text. A {@code |} in the text stands for a line break. */
final class Runs {
  private Runs() {}

  static Model model(String text) {
    return ModelParser.parse(text.replace('|', '\n'), "test.model");
  }

  static Outcome run(String text, double from, double to) {
    Model model = model(text);
    return CompiledModel.of(model).simulator().run(Run.of(Values.of(model), from, to));
  }

  /** The states at the end of a run from time 0. */
  static double[] end(String text, double to) {
    return run(text, 0, to).state();
  }

  static SolverException failure(String text, double to) {
    return assertThrows(SolverException.class, () -> run(text, 0, to));
  }

  /** Adds each row, as the time and then the states and delayed reads, to a list. */
  static Outcome sample(String text, Grid grid, List<double[]> rows) {
    Model model = model(text);
    CompiledModel compiled = CompiledModel.of(model);
    Run run = Run.of(Values.of(model), grid.time(0), grid.time(grid.size() - 1));
    Sampler.Rows sink =
        (t, x) -> rows.add(DoubleStream.concat(DoubleStream.of(t), Arrays.stream(x)).toArray());
    return compiled.simulator().run(run, new Sampler(compiled, grid, sink));
  }

  static List<double[]> rows(String text, Grid grid) {
    List<double[]> rows = new ArrayList<>();
    sample(text, grid, rows);
    return rows;
  }

  static void assertRelative(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }

  static void assertRelative(double[] expected, double[] actual, double tolerance) {
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], actual[i], tolerance * Math.abs(expected[i]), "state " + i);
    }
  }

  static void assertMentions(Exception failure, String... parts) {
    for (String part : parts) {
      assertTrue(failure.getMessage().contains(part), failure.getMessage());
    }
  }
}
