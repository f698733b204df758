package org.limen.chart.layout;

import java.util.HashMap;
import java.util.Map;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.chart.draw.Theme;

/** Gives a figure's layers their colours. Hidden layers count, so that toggling changes none. */
final class Palette {
  private final Theme theme;
  private final Map<String, Integer> order = new HashMap<>();
  private final Map<String, Interval> quantities = new HashMap<>();

  Palette(Figure figure, Theme theme) {
    this.theme = theme;
    figure.colorKeys().forEach(key -> order.put(key, order.size()));
    for (Layer layer : figure.layers()) {
      if (layer.shape() instanceof Shape.Grid grid) {
        quantities.merge(
            layer.style().name(), new Interval(grid.z().min(), grid.z().max()), Interval::union);
      }
    }
  }

  Theme theme() {
    return theme;
  }

  int color(Layer layer) {
    String key = layer.style().colorKey();
    if (order.containsKey(key)) {
      return theme.series(order.get(key));
    }
    return switch (layer.shape()) {
      case Shape.Line line -> theme.ink();
      case Shape.Points points -> theme.ink();
      case Shape.Bars bars -> theme.faint();
      default -> theme.muted();
    };
  }

  /** Paler than a line of the same name, which must stand out on it. */
  int category(String name) {
    return Theme.mix(theme.paper(), theme.series(order.getOrDefault(name, 0)), 0.55);
  }

  int undecided() {
    return theme.muted();
  }

  /** The range of a colour bar. Maps of one quantity share it, so that they can be compared. */
  Interval quantity(Layer map) {
    Interval range = quantities.get(map.style().name());
    double size = Math.max(Math.abs(range.min()), Math.abs(range.max()));
    if (range.isEmpty() || size < 1 / Scale.LARGEST || size > Scale.LARGEST) {
      return new Interval(0, 1);
    }
    boolean constant = range.max() - range.min() <= 100 * Scale.RESOLUTION * size;
    return constant ? new Interval(range.min() - size / 10, range.max() + size / 10) : range;
  }
}
