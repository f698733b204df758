package org.limen.chart.layout;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Meaning;
import org.limen.chart.Shape;
import org.limen.chart.draw.Theme;

/** Gives a figure's layers their colours. Hidden layers count, so that toggling changes none. */
final class Palette {
  private final Theme theme;
  private final Map<String, Integer> colors = new HashMap<>();
  private final Map<String, Interval> quantities = new HashMap<>();

  Palette(Figure figure, Theme theme) {
    this.theme = theme;
    giveOutColors(figure);
    for (Layer layer : figure.layers()) {
      if (layer.shape() instanceof Shape.Grid grid) {
        quantities.merge(
            layer.style().name(), new Interval(grid.z().min(), grid.z().max()), Interval::union);
      } else if (layer.shape() instanceof Shape.Regions map) {
        quantities.merge(
            layer.style().name(),
            new Interval(map.values().min(), map.values().max()),
            Interval::union);
      }
    }
  }

  /** Keys with a meaning take the colours that say so, and the others what is left. */
  private void giveOutColors(Figure figure) {
    Map<Meaning, Integer> used = new EnumMap<>(Meaning.class);
    for (String key : figure.coloredKeys()) {
      figure
          .meaning(key)
          .ifPresent(
              meaning ->
                  colors.put(key, theme.saying(meaning, used.merge(meaning, 1, Integer::sum) - 1)));
    }
    Set<Integer> taken = Set.copyOf(colors.values());
    int next = 0;
    for (String key : figure.coloredKeys()) {
      if (!colors.containsKey(key)) {
        while (taken.contains(theme.series(next)) && next < taken.size() + colors.size()) {
          next++;
        }
        colors.put(key, theme.series(next));
        next++;
      }
    }
  }

  Theme theme() {
    return theme;
  }

  int color(Layer layer) {
    String key = layer.style().colorKey();
    if (colors.containsKey(key)) {
      return colors.get(key);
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
    return Theme.mix(theme.paper(), colors.getOrDefault(name, theme.series(0)), 0.55);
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
