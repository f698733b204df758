package org.limen.analyses.planning;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Numbers;
import org.limen.planning.Ranking;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/**
 * Strategies side by side.
 *
 * @param numbers for each, its cost and burden, and its cases and peak if the model has infected
 */
record CompareReport(List<String> names, double[][] numbers, Sink sink) {
  static final int COST = 0;
  static final int BURDEN = 1;

  private static final int CASES = 2;
  private static final int PEAK = 3;
  private static final int PRICES = 100;

  void emit() {
    Frontier frontier = frontier(numbers);
    boolean epidemic = numbers[0].length > CASES;
    List<String> columns =
        new ArrayList<>(List.of("strategy", "cost", "burden", "averted", "ICER", "status"));
    columns.addAll(1, epidemic ? List.of("cases", "peak") : List.of());
    Sink.Rows rows =
        sink.table(Table.summary("strategies", "The strategies, cheapest first", columns));
    List<Data> all = new ArrayList<>();
    for (Ranking.Ranked each : frontier.ranked()) {
      double[] own = numbers[names.indexOf(each.strategy().name())];
      List<Data> cells = new ArrayList<>(List.of(Data.of(each.strategy().name())));
      (epidemic ? DoubleStream.of(own[CASES], own[PEAK]) : DoubleStream.empty())
          .mapToObj(Data::of)
          .forEach(cells::add);
      DoubleStream.of(own[COST], own[BURDEN], each.strategy().averted(), each.icer())
          .mapToObj(Data::of)
          .forEach(cells::add);
      cells.add(Data.of(each.status().key().replace('_', ' ')));
      rows.add(Row.of(cells));
      Data.Fields fields =
          Data.fields()
              .with("name", each.strategy().name())
              .with("cost", own[COST])
              .with("burden", own[BURDEN])
              .with("averted", each.strategy().averted())
              .with("icer", each.icer())
              .with("status", each.status().key());
      all.add(epidemic ? fields.with("cases", own[CASES]).with("peak", own[PEAK]) : fields);
    }
    sink.value("strategies", Data.list(all));
    List<Ranking.Ranked> efficient = frontier.efficient();
    sink.finding(
        Finding.headline(
                Finding.Tone.NEUTRAL,
                efficient.size() == 1
                    ? efficient.getFirst().strategy().name()
                        + " averts at least as much as any other strategy, for no more."
                    : "The efficient strategies, cheapest first, are: " + frontier.describe() + ".")
            .about("frontier"));
    if (Stream.of(numbers).allMatch(each -> each[COST] == numbers[0][COST])) {
      sink.warning(
          "same-cost",
          "Every strategy costs the same, so they are ranked by the burden alone. Check that the cost reads what the variants change.");
    }
    sink.figure(frontier.figure("What each strategy costs and averts", "Strategies"));
  }

  /**
   * @param sample for each set of uncertain values, each strategy's cost and burden
   */
  void uncertain(List<double[][]> sample) {
    List<double[][]> runs =
        sample.stream()
            .filter(
                run -> Stream.of(run).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite))
            .toList();
    if (runs.size() < sample.size()) {
      sink.warning(
          "failed-runs",
          sample.size()
              - runs.size()
              + " of "
              + sample.size()
              + " sets of uncertain values could not be run for every strategy, and are left out.");
    }
    if (runs.isEmpty()) {
      return;
    }
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "intervals",
                "95% intervals over " + runs.size() + " sets of uncertain values",
                List.of("strategy", "cost from", "cost to", "averted from", "averted to")));
    Data.Fields intervals = Data.fields();
    for (int k = 0; k < names.size(); k++) {
      int strategy = k;
      Sample cost = new Sample(runs.stream().mapToDouble(run -> run[strategy][COST]).toArray());
      Sample averted =
          new Sample(
              runs.stream().mapToDouble(run -> run[0][BURDEN] - run[strategy][BURDEN]).toArray());
      double[] ends = {
        cost.quantile(0.025), cost.quantile(0.975), averted.quantile(0.025), averted.quantile(0.975)
      };
      rows.add(
          Row.of(
              Stream.concat(
                      Stream.of(Data.of(names.get(k))), DoubleStream.of(ends).mapToObj(Data::of))
                  .toList()));
      intervals =
          intervals.with(
              names.get(k),
              Data.fields(List.of("cost_q025", "cost_q975", "averted_q025", "averted_q975"), ends));
    }
    sink.value("intervals", intervals);
    acceptability(runs);
  }

  /**
   * At each willingness to pay, the share of runs in which each strategy has the best net benefit.
   */
  private void acceptability(List<double[][]> runs) {
    Sample steepest =
        new Sample(
            runs.stream().mapToDouble(run -> frontier(run).efficient().getLast().icer()).toArray());
    double most =
        steepest.size() > 0 ? Numbers.rounded(1.5 * steepest.quantile(0.9), 1, RoundingMode.UP) : 1;
    double[] prices =
        IntStream.rangeClosed(0, PRICES).mapToDouble(k -> most * k / PRICES).toArray();
    double[][] shares = new double[names.size()][prices.length];
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "acceptability",
                "The chance that each strategy is the best",
                Stream.concat(Stream.of("willingness to pay"), names.stream()).toList()));
    for (int p = 0; p < prices.length; p++) {
      double price = prices[p];
      double[] wins = new double[names.size()];
      for (double[][] run : runs) {
        Comparator<Integer> byLoss =
            Comparator.comparingDouble(k -> run[k][COST] + price * run[k][BURDEN]);
        wins[
            IntStream.range(0, wins.length)
                .boxed()
                .min(byLoss.thenComparingDouble(k -> run[k][BURDEN]))
                .orElseThrow()]++;
      }
      for (int k = 0; k < wins.length; k++) {
        wins[k] /= runs.size();
        shares[k][p] = wins[k];
      }
      rows.add(DoubleStream.concat(DoubleStream.of(price), DoubleStream.of(wins)).toArray());
    }
    Figure.Builder figure =
        Figure.builder("acceptability", "The chance that each strategy is the best")
            .panel(
                Axis.linear("Willingness to pay for a unit averted"),
                Axis.linear("Chance").range(0, 1));
    IntStream.range(0, shares.length)
        .forEach(k -> figure.add(Layer.line(names.get(k), prices, shares[k])));
    sink.figure(figure.build());
  }

  private Frontier frontier(double[][] run) {
    return new Frontier(
        Ranking.of(
            IntStream.range(0, run.length)
                .mapToObj(
                    k ->
                        new Ranking.Strategy(
                            names.get(k), run[k][COST], run[0][BURDEN] - run[k][BURDEN]))
                .toList()));
  }
}
