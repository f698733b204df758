package org.limen.analyses.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.ensemble.Ensemble;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.output.Evaluation;
import org.limen.model.InputException;

/** Keeps the outputs of every run, for statistics that need them all at once. */
final class Columns implements Ensemble.Listener {
  private static final long MOST_NUMBERS = 50_000_000;

  private final double[][] outputs;

  Columns(int outputs, long runs) {
    requireRoom(outputs, runs);
    this.outputs = new double[outputs][(int) runs];
  }

  private Columns(double[] output) {
    outputs = new double[][] {output};
  }

  /** One of the outputs alone, so that a run that lacks another still counts for it. */
  Columns only(int index) {
    return new Columns(outputs[index]);
  }

  static void requireRoom(int columns, long runs) {
    if (columns * runs > MOST_NUMBERS) {
      throw new InputException(
          "This study would hold over 50 million numbers at once. Lower -n, or use sweep, which streams.");
    }
  }

  @Override
  public void accept(long run, double[] point, Evaluation result) {
    for (int i = 0; i < outputs.length; i++) {
      outputs[i][(int) run] = result.value(i);
    }
  }

  /** One output of each run, NaN where it is missing: the array itself. */
  double[] output(int index) {
    return outputs[index];
  }

  /** The runs that have every output, in order. */
  int[] complete() {
    return IntStream.range(0, outputs[0].length)
        .filter(run -> Arrays.stream(outputs).noneMatch(column -> Double.isNaN(column[run])))
        .toArray();
  }

  /** One output of some runs. */
  double[] output(int index, int[] runs) {
    return Arrays.stream(runs).mapToDouble(run -> outputs[index][run]).toArray();
  }

  /** Each input of some runs, which the design gives again. */
  static double[][] inputs(Design design, int[] runs) {
    double[] point = new double[design.factors().size()];
    double[][] inputs = new double[point.length][runs.length];
    Design.Points points = design.from(0);
    for (int run = 0, kept = 0; kept < runs.length; run++) {
      points.next(point);
      if (run == runs[kept]) {
        for (int j = 0; j < point.length; j++) {
          inputs[j][kept] = point[j];
        }
        kept++;
      }
    }
    return inputs;
  }
}
