package org.limen.analyses.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Action;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.design.Grid;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Sink;
import org.limen.threshold.critical.GrowthField;

/** A sweep of two inputs: a heat map for each output, with the line R0 = 1, drawn as it fills. */
final class SweepMaps implements SweepView {
  private static final long REDRAW_NANOS = 300_000_000;

  private final GridAxis across;
  private final GridAxis up;
  private final List<OutputFormula> formulas;
  private final Values base;
  private final Sink sink;
  private final double[][] maps;

  /** Above zero where a rare infection grows. */
  private double[] growth;

  private final int r0Output;
  private long due = System.nanoTime() + REDRAW_NANOS;

  SweepMaps(GridAxis across, GridAxis up, Experiment experiment, Values values, Sink sink) {
    this.across = across;
    this.up = up;
    this.sink = sink;
    formulas = experiment.formulas();
    r0Output =
        IntStream.range(0, formulas.size())
            .filter(i -> formulas.get(i).isR0())
            .findFirst()
            .orElse(formulas.size());
    base = withFixed(values, (Grid) experiment.design());
    growth = new double[across.values().length * up.values().length];
    Arrays.fill(growth, Double.NaN);
    maps = new double[Math.min(formulas.size(), MOST_OUTPUTS)][];
    Arrays.setAll(maps, i -> growth.clone());
  }

  @Override
  public void complete(Progress progress) {
    boolean overParameters = !across.factor().isStart() || !up.factor().isStart();
    if (r0Output == formulas.size() && overParameters && base.model().invasion().isPresent()) {
      growth =
          GrowthField.of(
              across.values().length,
              up.values().length,
              (column, row) ->
                  up.factor()
                      .set(across.factor().set(base, across.values()[column]), up.values()[row]),
              progress);
      draw();
    }
  }

  /** With the inputs that take one value only. */
  private static Values withFixed(Values values, Grid grid) {
    Values fixed = values;
    for (int j = 0; j < grid.factors().size(); j++) {
      fixed = grid.axis(j).length == 1 ? grid.factors().get(j).set(fixed, grid.axis(j)[0]) : fixed;
    }
    return fixed;
  }

  @Override
  public void accept(long run, double[] point, Evaluation result) {
    int height = up.values().length;
    int cell = (int) (run % height * across.values().length + run / height);
    for (int i = 0; i < maps.length; i++) {
      maps[i][cell] = result.value(i);
    }
    if (r0Output < formulas.size()) {
      growth[cell] = result.value(r0Output) - 1;
    }
    if (System.nanoTime() - due > 0) {
      long began = System.nanoTime();
      draw();
      due = System.nanoTime() + Math.max(REDRAW_NANOS, 10 * (System.nanoTime() - began));
    }
  }

  @Override
  public void draw() {
    Action open = up.bind(across.bind(Action.open("Open this run as a scenario"), "{x}"), "{y}");
    boolean crosses =
        Arrays.stream(growth).anyMatch(r -> r > 0) && Arrays.stream(growth).anyMatch(r -> r <= 0);
    List<Layer> contour =
        crosses
            ? List.of(Layer.contour("R0 = 1", across.values(), up.values(), growth, 0))
            : List.of();
    for (int i = 0; i < maps.length; i++) {
      String name = formulas.get(i).text();
      Figure.Builder figure =
          Figure.builder(i == 0 ? "map" : "map-" + (i + 1), "Map of " + name)
              .panel(across.axis(), up.axis())
              .add(Layer.heatMap(name, across.values(), up.values(), maps[i]).onClick(open));
      contour.forEach(figure::add);
      sink.figure(figure.build());
    }
  }
}
