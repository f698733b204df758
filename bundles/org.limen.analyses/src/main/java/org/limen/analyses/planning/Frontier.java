package org.limen.analyses.planning;

import java.util.List;
import java.util.stream.Collectors;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.model.Numbers;
import org.limen.planning.Ranking;

/** Ranked strategies as words and a figure. */
record Frontier(List<Ranking.Ranked> ranked) {

  List<Ranking.Ranked> efficient() {
    return ranked.stream().filter(each -> each.status() == Ranking.Status.FRONTIER).toList();
  }

  /** The efficient ones, cheapest first, each with its ICER. */
  String describe() {
    return efficient().stream()
        .map(
            each ->
                each.strategy().name()
                    + (Double.isNaN(each.icer())
                        ? ""
                        : ", at " + Numbers.brief(each.icer()) + " for each further unit averted"))
        .collect(Collectors.joining("; "));
  }

  /**
   * @param kind what the strategies are called in the legend
   */
  Figure figure(String title, String kind) {
    return Figure.builder("frontier", title)
        .panel(Axis.linear("Averted"), Axis.linear("Cost"))
        .add(Layer.line("Frontier", averted(efficient()), costs(efficient())))
        .add(
            Layer.points(
                kind,
                averted(ranked),
                costs(ranked),
                ranked.stream().map(each -> each.strategy().name()).toList()))
        .build();
  }

  private static double[] averted(List<Ranking.Ranked> some) {
    return some.stream().mapToDouble(each -> each.strategy().averted()).toArray();
  }

  private static double[] costs(List<Ranking.Ranked> some) {
    return some.stream().mapToDouble(each -> each.strategy().cost()).toArray();
  }
}
