package org.limen.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;

/** Laying out a million points, as each step of a pan or a zoom does, and exporting them. */
public final class ChartBenchmark implements Benchmark {
  private static final Page SCREEN =
      new Page(900, 600, 1, Theme.LIGHT, TextMetrics.ESTIMATED, Page.Use.SCREEN);

  @Override
  public void run(Bench bench) throws Exception {
    double[] t = new double[1_000_000];
    Arrays.setAll(t, i -> i * 2 * Math.PI / 1000);
    double[] noise = new Random(1).doubles(t.length).toArray();
    Figure series = figure(Layer.line("noise", t, noise));
    Figure cycle =
        figure(
            Layer.line(
                "cycle",
                Arrays.stream(t).map(Math::cos).toArray(),
                Arrays.stream(t).map(Math::sin).toArray()));
    Figure cloud = figure(Layer.points("cloud", t, noise));
    bench.time("Lay out a time series of a million points", 10, 15, () -> layOut(series));
    bench.time("Lay out a phase plane of a million points", 5, 9, () -> layOut(cycle));
    bench.time("Lay out a scatter plot of a million points", 5, 9, () -> layOut(cloud));
    bench.time("SVG of that time series", 3, 7, () -> ImageFormat.SVG.render(List.of(series)));
    bench.report("Its size", ImageFormat.SVG.render(List.of(series)).length / 1000.0, "kB");
    bench.time("PNG of that time series", 1, 3, () -> ImageFormat.PNG.render(List.of(series)));
  }

  private static Scene layOut(Figure figure) {
    return Scene.of(figure, View.INITIAL, SCREEN);
  }

  private static Figure figure(Layer layer) {
    return Figure.builder("id", "Title")
        .panel(Axis.linear("x"), Axis.linear("y"))
        .add(layer)
        .build();
  }
}
