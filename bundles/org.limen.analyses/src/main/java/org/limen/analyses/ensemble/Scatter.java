package org.limen.analyses.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.Factor;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Sample;
import org.limen.scenario.Sink;

/** Each output against each input, from a fair sample of the runs (Vitter's algorithm R). */
final class Scatter implements SweepView {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_INPUTS = 12;
  private static final int MOST_COLUMNS = 3;

  private final List<Factor> factors;
  private final List<OutputFormula> formulas;
  private final Sink sink;
  private final double[][] inputs;
  private final double[][] outputs;
  private final SplittableRandom random = new SplittableRandom(0);
  private long runs;

  Scatter(Experiment experiment, Sink sink) {
    this.sink = sink;
    factors = experiment.design().factors();
    formulas = experiment.formulas();
    inputs = new double[factors.size()][MOST_POINTS];
    outputs = new double[Math.min(formulas.size(), MOST_OUTPUTS)][MOST_POINTS];
  }

  @Override
  public void accept(long run, double[] point, Evaluation result) {
    runs++;
    long slot = runs <= MOST_POINTS ? runs - 1 : random.nextLong(runs);
    if (slot < MOST_POINTS) {
      for (int j = 0; j < inputs.length; j++) {
        inputs[j][(int) slot] = point[j];
      }
      for (int i = 0; i < outputs.length; i++) {
        outputs[i][(int) slot] = result.value(i);
      }
    }
  }

  @Override
  public void draw() {
    draw(IntStream.range(0, factors.size()).boxed().toList());
  }

  /** Draws the inputs at these positions, as many as fit. */
  void draw(List<Integer> order) {
    int count = (int) Math.min(runs, MOST_POINTS);
    List<Integer> shown = order.subList(0, Math.min(order.size(), MOST_INPUTS));
    String sampled = runs > count ? " (" + count + " of " + runs + " runs)" : "";
    for (int i = 0; i < outputs.length; i++) {
      String name = formulas.get(i).text();
      Figure.Builder figure =
          Figure.builder(
                  i == 0 ? "scatter" : "scatter-" + (i + 1), name + " against each input" + sampled)
              .columns(shown.size() == 4 ? 2 : Math.min(shown.size(), MOST_COLUMNS));
      double[] y = Arrays.copyOf(outputs[i], count);
      for (int j : shown) {
        double[] x = Arrays.copyOf(inputs[j], count);
        figure
            .panel(axis(factors.get(j).label(), x), axis(name, y))
            .add(Layer.points("", x, y).colorOf("runs"));
      }
      sink.figure(figure.build());
    }
  }

  /** Logarithmic where a linear axis would crowd most of the points into its first twentieth. */
  private static Axis axis(String label, double[] values) {
    Sample sample = new Sample(values);
    boolean crowded = sample.quantile(0) > 0 && sample.quantile(1) > 20 * sample.quantile(0.5);
    return crowded ? Axis.log(label) : Axis.linear(label);
  }
}
