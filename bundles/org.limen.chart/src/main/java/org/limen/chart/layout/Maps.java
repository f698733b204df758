package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;

/** Lays out, draws and probes maps of regions. */
public final class Maps {
  /** Corners nearer than this many pixels to the last one are left out. */
  private static final double FINEST = 0.4;

  private static final double BORDER_WIDTH = 0.5;

  private Maps() {}

  /** The first map among some layers. */
  public static Optional<Shape.Regions> among(List<Layer> layers) {
    return layers.stream()
        .map(Layer::shape)
        .filter(Shape.Regions.class::isInstance)
        .map(Shape.Regions.class::cast)
        .findFirst();
  }

  /** The figure with all its maps at one frame, which their titles name. */
  static Figure atFrame(Figure figure, OptionalInt chosen) {
    Optional<Shape.Regions> first = among(figure.layers());
    if (first.isEmpty()) {
      return figure;
    }
    int frame = chosen.orElse(first.get().shown());
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : figure.panels()) {
      List<Layer> layers =
          panel.layers().stream()
              .map(
                  layer ->
                      layer.shape() instanceof Shape.Regions map
                          ? new Layer(map.showing(frame), layer.style(), layer.click())
                          : layer)
              .toList();
      String moment = among(layers).map(map -> map.frames().get(map.shown())).orElse("");
      String title =
          panel.title() + (panel.title().isEmpty() || moment.isEmpty() ? "" : ", ") + moment;
      panels.add(new Panel(title, panel.x(), panel.y(), layers, panel.drag()));
    }
    return new Figure(figure.id(), figure.title(), panels, figure.columns(), figure.colorKeys());
  }

  static Interval extent(Shape.Regions map, Along along) {
    return map.regions().stream()
        .flatMap(region -> region.rings().stream())
        .map(ring -> along == Along.X ? ring.x() : ring.y())
        .map(values -> new Interval(values.min(), values.max()))
        .reduce(Interval.EMPTY, Interval::union);
  }

  /** The scale, widened until a pixel is as long as it is on the other. */
  static Scale matched(Scale own, Scale other) {
    double ratio = length(other) / other.pixels() / (length(own) / own.pixels());
    double margin = (Math.max(1, ratio) - 1) * length(own) / 2;
    Interval range = own.range();
    return new Scale(
        own.axis(),
        new Interval(range.min() - margin, range.max() + margin),
        own.pixel(range.min()),
        own.pixel(range.max()));
  }

  static List<Glyph> draw(Shape.Regions map, Interval colors, Scale x, Scale y, Theme theme) {
    List<Glyph> glyphs = new ArrayList<>();
    List<double[]> borders = new ArrayList<>();
    for (int k = 0; k < map.regions().size(); k++) {
      List<double[]> paths =
          map.regions().get(k).rings().stream().map(ring -> path(ring, x, y)).toList();
      double share = (map.value(k) - colors.min()) / (colors.max() - colors.min());
      glyphs.add(new Glyph.Areas(paths, Double.isNaN(share) ? theme.grid() : Theme.heat(share)));
      borders.addAll(paths);
    }
    glyphs.add(new Glyph.Lines(borders, Pen.solid(theme.faint(), BORDER_WIDTH)));
    return glyphs;
  }

  /** The region that holds a point. */
  static OptionalInt regionAt(Shape.Regions map, double x, double y) {
    for (int k = map.regions().size() - 1; k >= 0; k--) {
      if (map.regions().get(k).rings().stream().filter(ring -> encloses(ring, x, y)).count() % 2
          == 1) {
        return OptionalInt.of(k);
      }
    }
    return OptionalInt.empty();
  }

  private static boolean encloses(Shape.Line ring, double x, double y) {
    boolean inside = false;
    int corners = x < ring.x().min() || x > ring.x().max() ? 0 : ring.x().size();
    for (int k = 0; k < corners; k++) {
      int next = (k + 1) % corners;
      double from = ring.y().get(k);
      double to = ring.y().get(next);
      if (from > y != to > y) {
        inside ^=
            x < ring.x().get(k) + (y - from) / (to - from) * (ring.x().get(next) - ring.x().get(k));
      }
    }
    return inside;
  }

  private static double[] path(Shape.Line ring, Scale x, Scale y) {
    DoubleStream.Builder path = DoubleStream.builder();
    int corners = ring.x().size();
    double lastX = Double.NaN;
    double lastY = Double.NaN;
    for (int k = 0; k <= corners; k++) {
      double px = x.pixel(ring.x().get(k % corners));
      double py = y.pixel(ring.y().get(k % corners));
      if (k == corners || !(Math.abs(px - lastX) + Math.abs(py - lastY) < FINEST)) {
        path.add(px).add(py);
        lastX = px;
        lastY = py;
      }
    }
    return path.build().toArray();
  }

  private static double length(Scale scale) {
    return scale.range().max() - scale.range().min();
  }
}
