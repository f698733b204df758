package org.limen.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits a panel by the size of its series. See {@link Figure#stackedByScale}. */
final class Stacking {
  /** A series this many times smaller than its panel's largest has too few pixels to be read. */
  private static final double MAX_RATIO = 8;

  private static final int MAX_PANELS = 4;
  private static final int MAX_NAMES_IN_LABEL = 4;

  private Stacking() {}

  static Figure byScale(Figure figure) {
    Panel panel = figure.panels().getFirst();
    if (figure.panels().size() > 1 || panel.y().kind() != Axis.Kind.LINEAR) {
      return figure;
    }
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (Layer layer : panel.layers()) {
      if (layer.shape() instanceof Shape.Line line) {
        double size = Math.max(0, Math.max(line.y().max(), -line.y().min()));
        sizes.merge(layer.style().name(), size, Math::max);
      }
    }
    List<List<String>> groups = group(sizes);
    if (groups.size() < 2) {
      return figure;
    }
    List<Panel> panels = new ArrayList<>();
    for (List<String> group : groups) {
      List<Layer> layers =
          panel.layers().stream()
              .filter(
                  layer ->
                      sizes.containsKey(layer.style().name())
                          ? group.contains(layer.style().name())
                          : panels.isEmpty() || spansAllPanels(layer.shape()))
              .toList();
      List<String> names = sizes.keySet().stream().filter(group::contains).toList();
      String label =
          names.size() <= MAX_NAMES_IN_LABEL ? String.join(", ", names) : panel.y().label();
      String title = panels.isEmpty() ? panel.title() : "";
      panels.add(new Panel(title, panel.x(), panel.y().labelled(label), layers, panel.drag()));
    }
    return new Figure(figure.id(), figure.title(), panels, 1);
  }

  private static List<List<String>> group(Map<String, Double> sizes) {
    List<String> names = new ArrayList<>(sizes.keySet());
    names.sort(Comparator.comparing(sizes::get, Comparator.reverseOrder()));
    List<List<String>> groups = new ArrayList<>();
    double largest = 0;
    for (String name : names) {
      double size = sizes.get(name);
      if (groups.isEmpty()
          || size > 0 && size * MAX_RATIO < largest && groups.size() < MAX_PANELS) {
        groups.add(new ArrayList<>());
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
