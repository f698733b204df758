package org.limen.analyses.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Estimate;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** Reports the distribution of each output: its statistics, a sentence, a histogram and a CDF. */
final class Spreads {
  private static final List<String> STATISTICS =
      List.of("runs", "mean", "sd", "min", "q2.5", "q25", "median", "q75", "q97.5", "max");
  private static final int MOST_SHOWN = 6;
  private static final int CDF_STEPS = 500;

  private final long runs;
  private final Sink sink;
  private final Sink.Rows rows;
  private final Figure.Builder histograms = Figure.builder("histogram", "Histogram");
  private final Figure.Builder cumulative = Figure.builder("cdf", "Cumulative distribution");
  private Data.Fields statistics = Data.fields();
  private int shown;

  Spreads(long runs, Sink sink) {
    this.runs = runs;
    this.sink = sink;
    List<String> columns = new ArrayList<>(STATISTICS);
    columns.addFirst("output");
    rows = sink.table(Table.summary("statistics", "Statistics", columns));
  }

  /** A chance as a percentage, with its interval. */
  static String describe(Estimate chance) {
    return percent(chance.value())
        + " (95% interval "
        + percent(chance.low())
        + " to "
        + percent(chance.high())
        + ")";
  }

  private static String percent(double share) {
    return Numbers.apartFrom(100 * share, 100) + "%";
  }

  void add(OutputFormula formula, Sample sample, boolean constant) {
    double[] numbers = {
      sample.size(), sample.mean(), sample.deviation(), sample.quantile(0), sample.quantile(0.025),
      sample.quantile(0.25), sample.quantile(0.5), sample.quantile(0.75), sample.quantile(0.975),
          sample.quantile(1)
    };
    Data.Fields fields = Data.fields(STATISTICS, numbers);
    statistics = statistics.with(formula.text(), fields);
    List<Data> cells = new ArrayList<>(fields.fields().values());
    cells.addFirst(Data.of(formula.text()));
    rows.add(cells.toArray(Data[]::new));
    if (sample.size() > 0 && statistics.fields().size() <= MOST_SHOWN) {

      sink.finding(Finding.detail(sentence(formula, sample, constant)));
      if (!constant && !formula.isCondition()) {
        shown++;
        draw(formula, sample);
      }
    }
    if (sample.size() < runs) {
      sink.finding(
          Finding.caveat(
              formula.text()
                  + " has a value in only "
                  + sample.size()
                  + " of "
                  + runs
                  + " runs, and what is said of it covers those alone."));
    }
  }

  private static String sentence(OutputFormula formula, Sample sample, boolean constant) {
    if (formula.isCondition()) {
      Estimate chance = Estimate.ofShare(Math.round(sample.mean() * sample.size()), sample.size());
      return "The chance that " + formula.text() + " is " + describe(chance) + ".";
    }
    if (constant) {
      return formula.text() + " is " + Numbers.brief(sample.mean()) + " in every run.";
    }
    return formula.text()
        + " has a median of "
        + Numbers.brief(sample.quantile(0.5))
        + ", and lies between "
        + Numbers.brief(sample.quantile(0.025))
        + " and "
        + Numbers.brief(sample.quantile(0.975))
        + " in 95% of the runs.";
  }

  private void draw(OutputFormula formula, Sample sample) {
    Axis value = Axis.linear(formula.text());
    double[] edges = sample.binEdges();
    histograms
        .panel(value, Axis.linear("Share of runs"))
        .add(Layer.histogram("", edges, sample.shares(edges)).colorOf("runs"));
    double[] shares =
        IntStream.rangeClosed(0, CDF_STEPS).mapToDouble(k -> (double) k / CDF_STEPS).toArray();
    double[] quantiles = Arrays.stream(shares).map(sample::quantile).toArray();
    cumulative
        .panel(value, Axis.linear("Share of runs below").range(0, 1))
        .add(Layer.line("", quantiles, shares).colorOf("runs"));
    if (formula.isR0()) {
      histograms.add(Layer.marker("R0 = 1", 1));
      cumulative.add(Layer.marker("R0 = 1", 1));
    }
  }

  void finish() {
    sink.value("statistics", statistics);
    if (shown > 0) {
      sink.figure(histograms.columns(Math.min(shown, 2)).build());
      sink.figure(cumulative.columns(Math.min(shown, 2)).build());
    }
  }
}
