package org.limen.analyses.ensemble;

import java.util.List;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.scenario.Sink;

/** A sweep of one input: a curve for each output. */
final class SweepCurves implements SweepView {
  static final String ID = "curves";

  private final GridAxis input;
  private final List<OutputFormula> formulas;
  private final Sink sink;
  private final double[][] curves;

  SweepCurves(GridAxis input, List<OutputFormula> formulas, Sink sink) {
    this.input = input;
    this.formulas = formulas.subList(0, Math.min(formulas.size(), MOST_OUTPUTS));
    this.sink = sink;
    curves = new double[this.formulas.size()][input.values().length];
  }

  @Override
  public void accept(long run, double[] point, Evaluation result) {
    for (int i = 0; i < curves.length; i++) {
      curves[i][(int) run] = result.value(i);
    }
  }

  @Override
  public void draw() {
    String label = curves.length == 1 ? formulas.getFirst().text() : "Value";
    Figure.Builder figure =
        Figure.builder(ID, "Sweep of " + input.factor().label())
            .panel(input.axis(), Axis.linear(label));
    Action open = input.bind(Action.open("Open this run as a scenario"), "{x}");
    for (int i = 0; i < curves.length; i++) {
      figure.add(Layer.line(formulas.get(i).text(), input.values(), curves[i]).onClick(open));
    }
    if (formulas.stream().allMatch(OutputFormula::isR0)) {
      figure.add(Layer.level("R0 = 1", 1));
    }
    sink.figure(figure.build());
  }
}
