package org.limen.analyses.bifurcation;

import java.util.Collections;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Ending;
import org.limen.bifurcation.branch.Family;
import org.limen.bifurcation.branch.Point;
import org.limen.bifurcation.branch.Special;
import org.limen.chart.Axis;

/** Chooses the ends of a diagram's y axis, so that its extremes do not flatten the rest. */
record Heights(Diagram diagram, ToDoubleFunction<Point> height) {
  private static final double NEAR_A_POLE = 0.03;
  private static final double MARGIN = 0.04;
  private static final double DEPTH = 1e-3;
  private static final double ROOM_FOR_A_FOLD = 10;

  /** For a linear axis: short of where a branch runs off to infinity. NaN fits the data. */
  double belowPoles() {
    if (diagram.all().stream().allMatch(branch -> branch.endsAt(Ending.UNBOUNDED).isEmpty())) {
      return Double.NaN;
    }
    double margin = NEAR_A_POLE * diagram.family().range(0).width();
    Stream<Point> ordinary =
        diagram.all().stream()
            .flatMap(
                branch ->
                    branch.points().stream()
                        .filter(
                            point ->
                                branch.endsAt(Ending.UNBOUNDED).stream()
                                    .allMatch(pole -> Math.abs(point.value() - pole) > margin)));
    return 1.05 * positive(ordinary).max().orElse(Double.NaN);
  }

  /** For a linear axis over a range that nobody chose: the folds and the present states in view. */
  double aroundFolds() {
    Family family = diagram.family();
    double now = family.values().parameter(family.parameter(0));
    double fold =
        positive(diagram.specials(Special.Kind.FOLD).stream().map(Special::point))
            .max()
            .orElse(Double.NaN);
    Stream<Point> present =
        diagram.all().stream()
            .flatMap(branch -> branch.stretches().stream())
            .filter(stretch -> stretch.span().contains(now))
            .map(
                stretch ->
                    Collections.min(
                        stretch.points(),
                        Comparator.comparingDouble(point -> Math.abs(point.value() - now))));
    double wanted = Math.max(ROOM_FOR_A_FOLD * fold, 1.3 * positive(present).max().orElse(0));
    double highest =
        positive(diagram.all().stream().flatMap(branch -> branch.points().stream()))
            .max()
            .orElse(0);
    return highest > 2 * wanted ? wanted : belowPoles();
  }

  /**
   * The axis cut off at a ceiling, if there is one, with a margin below that suits what is left.
   */
  Axis upTo(Axis axis, double ceiling) {
    double lowest =
        diagram.all().stream()
            .flatMap(branch -> branch.points().stream())
            .mapToDouble(height)
            .min()
            .orElse(0);
    return axis.range(lowest < 0 ? Double.NaN : -MARGIN * ceiling, ceiling);
  }

  /** For a logarithmic axis, down which a branch that ends at zero would run for ever. */
  double floor() {
    if (diagram.all().stream().allMatch(branch -> branch.endsAt(Ending.ZERO).isEmpty())) {
      return Double.NaN;
    }
    return diagram.all().stream().flatMapToDouble(this::lowestOfNote).min().orElse(Double.NaN);
  }

  private DoubleStream lowestOfNote(Branch branch) {
    DoubleStream all = positive(branch.points().stream());
    if (branch.endsAt(Ending.ZERO).isEmpty()) {
      return all.map(value -> value / 2);
    }
    return DoubleStream.concat(
        all.max().stream().map(value -> DEPTH * value),
        positive(branch.specials().stream().map(Special::point))
            .map(value -> value / ROOM_FOR_A_FOLD));
  }

  private DoubleStream positive(Stream<Point> points) {
    return points.mapToDouble(height).filter(value -> value > 0);
  }
}
