package org.limen.analyses.ensemble;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.statistics.Estimate;
import org.limen.ensemble.statistics.Prcc;
import org.limen.ensemble.statistics.SobolIndices;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/**
 * Reports each input's effect on an output as values, a table, a tornado chart and a sentence.
 *
 * @param names of the inputs
 */
record Effects(List<String> names, String output, Sink sink) {
  private static final int MOST_IN_SENTENCE = 3;
  private static final int MOST_BARS = 30;
  private static final double SIGNIFICANT = 0.05;
  private static final double NOTABLE_SHARE = 0.1;
  private static final Axis PRCC = Axis.linear("PRCC, with its 95% interval").range(-1, 1);
  private static final Axis SHARE = Axis.linear("Share of the variance, with its 95% interval");

  /** Reports PRCC, and returns it for each input. */
  List<Estimate> prcc(Design design, Columns columns) {
    int[] runs = columns.complete();
    List<Prcc.Effect> effects = new Prcc(Columns.inputs(design, runs)).of(columns.output(0, runs));
    List<Estimate> coefficients = effects.stream().map(Prcc.Effect::coefficient).toList();
    List<Integer> order = strongestFirst(List.of(coefficients));
    values("prcc", coefficients);
    sink.value(
        "p_value", Data.fields(names, effects.stream().mapToDouble(Prcc.Effect::pValue).toArray()));
    Sink.Rows rows = table("PRCC of " + output, "prcc", "low", "high", "p_value");
    for (int j : order) {
      Estimate r = coefficients.get(j);
      rows.add(
          Data.of(names.get(j)),
          Data.of(r.value()),
          Data.of(r.low()),
          Data.of(r.high()),
          Data.of(effects.get(j).pValue()));
    }
    String clear =
        order.stream()
            .filter(j -> effects.get(j).pValue() < SIGNIFICANT / names.size())
            .limit(MOST_IN_SENTENCE)
            .map(
                j ->
                    (coefficients.get(j).value() > 0 ? "rises with " : "falls with ")
                        + named(j, coefficients.get(j).value()))
            .collect(Collectors.joining(", "));
    sink.finding(
        Finding.detail(
                clear.isEmpty()
                    ? "No input has a clear monotone effect on " + output + "."
                    : "By PRCC, strongest first, " + output + " " + clear + ".")
            .about("prcc"));
    warnOfTurns(effects);
    warnOfGaps(runs.length, design.size(), "runs");
    sink.figure(
        tornado("PRCC of " + output, PRCC, names, order)
            .add(bars("", coefficients, order).colorOf("effect"))
            .build());
    return coefficients;
  }

  /** Reports Sobol indices, and returns the total one of each input. */
  List<Estimate> sobol(Columns columns) {
    SobolIndices indices = SobolIndices.of(columns.output(0), names.size());
    List<Estimate> first = indices.firstOrder();
    List<Estimate> total = indices.total();
    List<Integer> order = strongestFirst(List.of(total));
    values("first_order", first);
    values("total", total);
    Sink.Rows rows =
        table(
            "Sobol indices of " + output,
            "first_order",
            "first_low",
            "first_high",
            "total",
            "total_low",
            "total_high");
    for (int j : order) {
      Estimate alone = first.get(j);
      Estimate all = total.get(j);
      rows.add(
          Data.of(names.get(j)),
          Data.of(alone.value()),
          Data.of(alone.low()),
          Data.of(alone.high()),
          Data.of(all.value()),
          Data.of(all.low()),
          Data.of(all.high()));
    }
    sink.finding(
        Finding.detail(
            order.stream()
                .limit(MOST_IN_SENTENCE)
                .map(j -> named(j, total.get(j).value()))
                .collect(
                    Collectors.joining(
                        ", ",
                        "The largest total shares of the variance of " + output + " are those of ",
                        "."))));
    if (IntStream.range(0, names.size())
        .anyMatch(j -> isVague(first.get(j)) || isVague(total.get(j)))) {
      sink.finding(
          Finding.caveat("Some indices are uncertain by more than 0.1. Raise -n to rank them.")
              .about("vague-indices"));
    }
    warnOfGaps(indices.rows(), columns.output(0).length / (names.size() + 2), "base samples");
    sink.figure(
        tornado("Sobol indices of " + output, SHARE, names, order)
            .add(bars("First order", first, order))
            .add(bars("Total", total, order))
            .build());
    return total;
  }

  private static boolean isVague(Estimate index) {
    return index.high() - index.value() > NOTABLE_SHARE;
  }

  private String named(int input, double value) {
    return names.get(input) + " (" + Numbers.significant(value, 2) + ")";
  }

  private void warnOfTurns(List<Prcc.Effect> effects) {
    List<String> turning =
        IntStream.range(0, names.size())
            .filter(j -> !effects.get(j).monotone())
            .mapToObj(names::get)
            .toList();
    sink.value("not_monotone", Data.list(turning.stream().map(Data::of).toList()));
    if (!turning.isEmpty()) {
      sink.warning(
          "not-monotone",
          "The effect of "
              + String.join(", ", turning)
              + " is not monotone: "
              + output
              + " both rises and falls along the range, so PRCC understates it. Use --method sobol.");
    }
  }

  private void warnOfGaps(long used, long all, String unit) {
    if (used < all) {
      sink.finding(
          Finding.caveat(
                  "This rests on the "
                      + used
                      + " of "
                      + all
                      + " "
                      + unit
                      + " that have a result. The others are"
                      + " left out, which can bias it.")
              .about("missing-runs"));
    }
  }

  private void values(String key, List<Estimate> estimates) {
    sink.value(key, Data.fields(names, estimates.stream().mapToDouble(Estimate::value).toArray()));
    Data.Fields intervals = Data.fields();
    for (int j = 0; j < names.size(); j++) {
      intervals =
          intervals.with(
              names.get(j), Data.numbers(estimates.get(j).low(), estimates.get(j).high()));
    }
    sink.value(key + "_interval", intervals);
  }

  private Sink.Rows table(String title, String... columns) {
    List<String> all = Stream.concat(Stream.of("input"), Stream.of(columns)).toList();
    return sink.table(Table.summary("effects", title + ", with 95% intervals", all));
  }

  /** The inputs' positions, by their strongest effect on any of the outputs. */
  static List<Integer> strongestFirst(Collection<List<Estimate>> outputs) {
    return IntStream.range(0, outputs.iterator().next().size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j ->
                    outputs.stream()
                        .mapToDouble(each -> -Math.abs(each.get(j).value()))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(1)))
        .toList();
  }

  /** One tornado chart, with a bar for each of the named outputs. */
  static Figure sideBySide(
      List<String> inputs, SequencedMap<String, List<Estimate>> outputs, boolean sobol) {
    List<Integer> order = strongestFirst(outputs.values());
    Figure.Builder figure =
        tornado(
            sobol ? "Total Sobol indices of each output" : "PRCC of each output",
            sobol ? SHARE : PRCC,
            inputs,
            order);
    outputs.forEach((name, estimates) -> figure.add(bars(name, estimates, order)));
    return figure.build();
  }

  private static Figure.Builder tornado(
      String title, Axis scale, List<String> names, List<Integer> order) {
    List<String> shown = order.stream().limit(MOST_BARS).map(names::get).toList();
    return Figure.builder("tornado", title).panel(scale, Axis.categories("", shown));
  }

  private static Layer bars(String name, List<Estimate> estimates, List<Integer> order) {
    List<Estimate> shown = order.stream().limit(MOST_BARS).map(estimates::get).toList();
    return Layer.categoryBars(name, Shape.Along.Y, column(shown, Estimate::value))
        .intervals(column(shown, Estimate::low), column(shown, Estimate::high));
  }

  private static double[] column(List<Estimate> estimates, ToDoubleFunction<Estimate> part) {
    return estimates.stream().mapToDouble(part).toArray();
  }
}
