package org.limen.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits a panel by the size of its series. See {@link Figure#stackedByScale}. */
final class Stacking {
  /** A series this many times smaller than its panel's largest has too few pixels to be read. */
  private static final double MAX_RATIO = 8;

  /** Lines that already share a panel stay together up to this ratio. */
  private static final double MAX_KEPT_RATIO = 50;

  private static final int MAX_PANELS = 4;
  private static final int MAX_NAMES_IN_LABEL = 4;

  private Stacking() {}

  static Figure byScale(Figure figure) {
    List<Panel> panels = new ArrayList<>();
    int spare = MAX_PANELS - figure.panels().size();
    for (Panel panel : figure.panels()) {
      boolean splits = figure.columns() == 1 && panel.y().kind() == Axis.Kind.LINEAR;
      List<Set<String>> groups = splits ? group(sizes(panel.layers()), spare + 1) : List.of();
      if (groups.size() < 2) {
        panels.add(panel);
        continue;
      }
      spare -= groups.size() - 1;
      for (Set<String> group : groups) {
        boolean first = group.equals(groups.getFirst());
        List<Layer> layers = select(panel.layers(), group, first);
        Set<String> names = sizes(layers).keySet();
        String label =
            names.size() <= MAX_NAMES_IN_LABEL ? String.join(", ", names) : panel.y().label();
        panels.add(
            new Panel(
                first ? panel.title() : "",
                panel.x(),
                panel.y().labelled(label),
                layers,
                panel.drag()));
      }
    }
    return new Figure(figure.id(), figure.title(), panels, figure.columns(), figure.colorKeys());
  }

  static Figure like(Figure figure, Figure previous) {
    List<Set<String>> groups = groups(previous);
    Map<String, Double> sizes = sizes(figure.layers());
    boolean regrouped =
        figure.id().equals(previous.id())
            && isStack(figure)
            && isStack(previous)
            && !groups.equals(groups(figure))
            && sizes.keySet().equals(sizes(previous.layers()).keySet());
    if (!regrouped || !groups.stream().allMatch(group -> isReadable(group, sizes))) {
      return figure;
    }
    Panel top = figure.panels().getFirst();
    List<Layer> all = figure.layers().stream().distinct().toList();
    List<Panel> panels = new ArrayList<>();
    for (Panel old : previous.panels()) {
      List<Layer> layers = select(all, groups.get(panels.size()), panels.isEmpty());
      panels.add(new Panel("", top.x(), top.y().labelled(old.y().label()), layers, top.drag()));
    }
    return new Figure(figure.id(), figure.title(), panels, 1, figure.colorKeys());
  }

  /** Whether it is as splitting leaves a figure: alike panels of lines, each line in only one. */
  private static boolean isStack(Figure figure) {
    Panel top = figure.panels().getFirst();
    return figure.columns() == 1
        && figure.panels().stream()
            .allMatch(
                p ->
                    p.title().isEmpty()
                        && p.x().equals(top.x())
                        && p.y().labelled("").equals(Axis.linear("")))
        && figure.layers().stream()
            .allMatch(l -> l.shape() instanceof Shape.Line || spansAllPanels(l.shape()))
        && groups(figure).stream().mapToInt(Set::size).sum() == sizes(figure.layers()).size();
  }

  private static boolean isReadable(Set<String> group, Map<String, Double> sizes) {
    var range = group.stream().mapToDouble(sizes::get).filter(size -> size > 0).summaryStatistics();
    return range.getMax() <= MAX_KEPT_RATIO * range.getMin();
  }

  private static List<Set<String>> groups(Figure figure) {
    return figure.panels().stream().map(panel -> sizes(panel.layers()).keySet()).toList();
  }

  private static Map<String, Double> sizes(List<Layer> layers) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (Layer layer : layers) {
      if (layer.shape() instanceof Shape.Line line) {
        double size = Math.max(0, Math.max(line.y().max(), -line.y().min()));
        sizes.merge(layer.style().name(), size, Math::max);
      }
    }
    return sizes;
  }

  /**
   * A group's own layers, the marks that every panel gets, and on the first whatever else there is.
   */
  private static List<Layer> select(List<Layer> layers, Set<String> group, boolean first) {
    Set<String> lines = sizes(layers).keySet();
    return layers.stream()
        .filter(
            layer ->
                lines.contains(layer.style().name())
                    ? group.contains(layer.style().name())
                    : first || spansAllPanels(layer.shape()))
        .toList();
  }

  private static List<Set<String>> group(Map<String, Double> sizes, int maxGroups) {
    List<String> names = new ArrayList<>(sizes.keySet());
    names.sort(Comparator.comparing(sizes::get, Comparator.reverseOrder()));
    List<Set<String>> groups = new ArrayList<>();
    double largest = 0;
    for (String name : names) {
      double size = sizes.get(name);
      if (groups.isEmpty() || size > 0 && size * MAX_RATIO < largest && groups.size() < maxGroups) {
        groups.add(new HashSet<>());
        largest = size;
      }
      groups.getLast().add(name);
    }
    return groups;
  }

  private static boolean spansAllPanels(Shape shape) {
    return switch (shape) {
      case Shape.Level level -> level.along() == Shape.Along.X;
      case Shape.Span span -> span.along() == Shape.Along.X;
      default -> shape instanceof Shape.Events;
    };
  }
}
