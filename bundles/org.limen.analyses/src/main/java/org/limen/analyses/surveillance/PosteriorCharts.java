package org.limen.analyses.surveillance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Style;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.statistics.Sample;
import org.limen.fitting.Posterior;
import org.limen.model.Range;

/** The figures by which a posterior is judged. */
record PosteriorCharts(List<String> names, List<Posterior.Marginal> marginals) {
  private static final int MOST_PANELS = 12;
  private static final int MOST_PAIRS = 9;
  private static final int POINTS = 500;
  private static final int BINS = 30;

  Figure traces() {
    Figure.Builder figure = grid("traces", "The chains, after warm-up", names.size());
    for (int j = 0; j < Math.min(MOST_PANELS, names.size()); j++) {
      double[][] chains = marginals.get(j).chains();
      int stride = Math.ceilDiv(chains[0].length, POINTS);
      figure.panel(Axis.linear("Draw"), Axis.linear(names.get(j)));
      for (int k = 0; k < chains.length; k++) {
        double[] steps = IntStream.range(0, chains[k].length).asDoubleStream().toArray();
        figure.add(
            Layer.line("Chain " + (k + 1), every(stride, steps), every(stride, chains[k]))
                .stroke(Style.Stroke.HAIRLINE));
      }
    }
    return figure.build();
  }

  /** The pairs that are most strongly tied together. */
  Figure pairs() {
    double[][] draws =
        marginals.stream()
            .map(each -> Stream.of(each.chains()).flatMapToDouble(DoubleStream::of).toArray())
            .map(all -> every(Math.ceilDiv(all.length, 2 * POINTS), all))
            .toArray(double[][]::new);
    List<int[]> pairs =
        IntStream.range(0, draws.length)
            .boxed()
            .flatMap(j -> IntStream.range(j + 1, draws.length).mapToObj(k -> new int[] {j, k}))
            .sorted(
                Comparator.comparingDouble(
                    pair ->
                        -Math.abs(
                            new PearsonsCorrelation().correlation(draws[pair[0]], draws[pair[1]]))))
            .limit(MOST_PAIRS)
            .toList();
    Figure.Builder figure =
        grid("pairs", "Pairs of values, the most correlated first", pairs.size());
    pairs.forEach(
        pair ->
            figure
                .panel(Axis.linear(names.get(pair[0])), Axis.linear(names.get(pair[1])))
                .add(Layer.points("", draws[pair[0]], draws[pair[1]]).colorOf("Posterior")));
    return figure.build();
  }

  Figure priors() {
    Figure.Builder figure = grid("priors", "Prior and posterior", names.size());
    for (int j = 0; j < Math.min(MOST_PANELS, names.size()); j++) {
      Sample sample = marginals.get(j).sample();
      Distribution prior = marginals.get(j).prior();
      double width = sample.quantile(0.99) - sample.quantile(0.01);
      Range shown =
          new Range(
              Math.max(prior.range().low(), sample.quantile(0.01) - width / 2),
              Math.min(prior.range().high(), sample.quantile(0.99) + width / 2));
      double[] edges =
          IntStream.rangeClosed(0, BINS).mapToDouble(k -> shown.at((double) k / BINS)).toArray();
      double[] heights =
          IntStream.range(0, BINS)
              .mapToDouble(
                  k ->
                      (sample.chanceBelow(edges[k + 1]).value()
                              - sample.chanceBelow(edges[k]).value())
                          * BINS
                          / shown.width())
              .toArray();
      // The density's constant follows from the slope of the quantiles at the median.
      double scale =
          0.002
              / (prior.quantile(0.501) - prior.quantile(0.499))
              / Math.exp(prior.logDensity(prior.quantile(0.5)));
      double[] middles =
          IntStream.range(0, BINS).mapToDouble(k -> (edges[k] + edges[k + 1]) / 2).toArray();
      figure
          .panel(Axis.linear(names.get(j)), Axis.linear("Density"))
          .add(Layer.histogram("Posterior", edges, heights))
          .add(
              Layer.line(
                  "Prior",
                  middles,
                  DoubleStream.of(middles)
                      .map(x -> scale * Math.exp(prior.logDensity(x)))
                      .toArray()));
    }
    return figure.build();
  }

  private static Figure.Builder grid(String id, String title, int panels) {
    return Figure.builder(id, title + (panels > MOST_PANELS ? ": the first " + MOST_PANELS : ""))
        .columns(panels <= 1 ? 1 : panels <= 4 ? 2 : 3);
  }

  private static double[] every(int stride, double[] values) {
    return IntStream.range(0, values.length / stride)
        .mapToDouble(k -> values[k * stride])
        .toArray();
  }
}
