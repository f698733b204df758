package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.limen.chart.Axis;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.chart.Style.Stroke;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;

/** Draws what lies inside one panel's frame. */
final class PlotPainter {
  static final double LINE_WIDTH = 1.8;
  static final double BAND_OPACITY = 0.22;
  static final double SPAN_OPACITY = 0.14;

  private static final double EVENT_ROW = 8;
  private static final double MIN_GUIDE_SPACING = 24;

  private final Box box;
  private final Scale x;
  private final Scale y;
  private final List<Layer> layers;
  private final Page page;
  private final Palette palette;
  private final Fills fills;
  private final Rasters rasters;
  private final Labels labels;
  private final List<Glyph> behind = new ArrayList<>();
  private final List<Plot.Curve> curves = new ArrayList<>();
  private final List<Glyph> front = new ArrayList<>();

  PlotPainter(Box box, Scale x, Scale y, List<Layer> layers, Page page, Palette palette) {
    this.box = box;
    this.x = x;
    this.y = y;
    this.layers = layers;
    this.page = page;
    this.palette = palette;
    this.fills = new Fills(x, y, page.density());
    this.rasters = new Rasters(box, x, y, palette, page.density());
    this.labels = new Labels(box, page);
  }

  Plot paint(int index, Panel panel, List<Ticks.Tick> xTicks, List<Ticks.Tick> yTicks) {
    gridLines(Along.X, xTicks);
    gridLines(Along.Y, yTicks);
    layers.stream().sorted(Comparator.comparingInt(PlotPainter::depth)).forEach(this::paint);
    front.addAll(labels.glyphs());
    return new Plot(index, panel, box, x, y, layers, behind, curves, front);
  }

  /** Fills go first so that they hide nothing, and whatever has a label follows the curves. */
  private static int depth(Layer layer) {
    return switch (layer.shape()) {
      case Shape.Grid grid -> 0;
      case Shape.Regions map -> 0;

      case Shape.Span span -> 1;
      case Shape.Bars bars -> 2;
      case Shape.Band band -> 3;
      case Shape.Line line -> 4;
      case Shape.Level level -> 5;
      default -> 6;
    };
  }

  private void paint(Layer layer) {
    int color = palette.color(layer);
    switch (layer.shape()) {
      case Shape.Grid grid -> behind.add(rasters.map(layer, grid));
      case Shape.Regions map ->
          behind.addAll(Maps.draw(map, palette.quantity(layer), x, y, page.theme()));

      case Shape.Span span -> span(span, Theme.translucent(color, SPAN_OPACITY));
      case Shape.Bars bars -> bars(layer, bars);
      case Shape.Band band ->
          behind.add(new Glyph.Areas(fills.band(band), Theme.translucent(color, BAND_OPACITY)));
      case Shape.Line line -> line(layer, line);
      case Shape.Points points -> points(layer, points);
      case Shape.Level level -> level(layer, level);
      case Shape.Events events -> events(layer, events);
      case Shape.Note note -> labels.centred(note.text(), x.pixel(note.x()), y.pixel(note.y()));
    }
  }

  private void gridLines(Along along, List<Ticks.Tick> ticks) {
    Scale scale = scale(along);
    if (scale.axis().kind() != Axis.Kind.CATEGORY) {
      List<double[]> lines =
          ticks.stream()
              .filter(Ticks.Tick::major)
              .map(tick -> across(along, Frame.crisp(scale.pixel(tick.value()))))
              .toList();
      behind.add(new Glyph.Lines(lines, Pen.solid(page.theme().grid(), 1)));
    }
  }

  private Scale scale(Along along) {
    return along == Along.X ? x : y;
  }

  private double[] across(Along along, double pixel) {
    return along == Along.X
        ? new double[] {pixel, box.y(), pixel, box.bottom()}
        : new double[] {box.x(), pixel, box.right(), pixel};
  }

  private void line(Layer layer, Shape.Line line) {
    List<double[]> pieces = Tracer.trace(line, x, y, box, page.density());
    List<double[]> paths = pieces.stream().filter(path -> path.length > 2).toList();
    int color = palette.color(layer);
    if (!layersOf(Shape.Grid.class).isEmpty()) {
      int halo = Theme.translucent(page.theme().paper(), 0.8);
      behind.add(new Glyph.Lines(paths, Pen.solid(halo, LINE_WIDTH + 2.5)));
    }
    labels.avoid(paths);
    Pen pen = linePen(color, layer.style().stroke());
    curves.add(new Plot.Curve(layer.style().label(), new Glyph.Lines(paths, pen)));
    double[] lone =
        pieces.stream().filter(path -> path.length == 2).flatMapToDouble(Arrays::stream).toArray();
    if (lone.length > 0) {
      front.add(new Glyph.Dots(lone, LINE_WIDTH, color, color));
    }
  }

  private void points(Layer layer, Shape.Points points) {
    front.add(rasters.points(layer, points));
    for (int i = 0; i < points.labels().size(); i++) {
      double px = x.pixel(points.x().get(i));
      double py = y.pixel(points.y().get(i));
      if (box.grown(1).contains(px, py)) {
        labels.beside(points.labels().get(i), page.theme().ink(), px, py);
      }
    }
  }

  private void bars(Layer layer, Shape.Bars bars) {
    List<Layer> sharing =
        layersOf(Shape.Bars.class).stream()
            .filter(
                other -> other.shape() instanceof Shape.Bars b && b.start().equals(bars.start()))
            .toList();
    int slot = sharing.indexOf(layer);
    int color = Theme.translucent(palette.color(layer), 0.8);
    behind.add(new Glyph.Areas(fills.bars(bars, slot, sharing.size()), color));
    front.add(
        new Glyph.Lines(
            fills.whiskers(bars, slot, sharing.size()), Pen.solid(page.theme().ink(), 1)));
    if (bars.value().min() < 0) {
      Along heights = bars.along().other();
      double zero = Frame.crisp(scale(heights).clampedPixel(0));
      behind.add(Glyph.Lines.of(Pen.solid(page.theme().muted(), 1), across(heights, zero)));
    }
  }

  private void span(Shape.Span span, int color) {
    Box area =
        span.along() == Along.X
            ? Box.between(
                x.clampedPixel(span.from()), box.y(), x.clampedPixel(span.to()), box.bottom())
            : Box.between(
                box.x(), y.clampedPixel(span.from()), box.right(), y.clampedPixel(span.to()));
    if (area.overlaps(box)) {
      behind.add(Glyph.Areas.of(color, area.outline()));
    }
  }

  private void level(Layer layer, Shape.Level level) {
    boolean upright = level.along() == Along.X;
    double pixel = Frame.crisp(scale(level.along()).pixel(level.value()));
    if (box.grown(1).contains(upright ? pixel : box.x(), upright ? box.y() : pixel)) {
      int color = palette.color(layer);
      behind.add(
          Glyph.Lines.of(new Pen(color, 1, layer.style().stroke()), across(level.along(), pixel)));
      labels.avoid(List.of(across(level.along(), pixel)));
      double[] places =
          upright
              ? new double[] {pixel, box.y(), pixel, box.bottom(), pixel, box.centerY()}
              : new double[] {box.right(), pixel, box.x(), pixel, box.centerX(), pixel};
      labels.beside(layer.style().label(), color, places);
    }
  }

  /** A row of small wedges under the top edge; where they are few, each has a faint guide. */
  private void events(Layer layer, Shape.Events events) {
    List<Layer> rows =
        layers.stream()
            .filter(l -> l.shape() instanceof Shape.Events e && e.x().size() > 0)
            .toList();
    double top = box.y() + 1 + EVENT_ROW * rows.indexOf(layer);
    double[] pixels =
        Arrays.stream(events.x().toArray())
            .map(x::pixel)
            .filter(pixel -> pixel >= box.x() - 0.5 && pixel <= box.right() + 0.5)
            .map(pixel -> Math.rint(pixel * page.density()) / page.density())
            .distinct()
            .toArray();
    double spacing = box.width() / Math.max(1, pixels.length);
    double half = Math.clamp(spacing * 0.2, 0.7, 3.5);
    int color = palette.color(layer);
    if (spacing >= MIN_GUIDE_SPACING) {
      List<double[]> guides =
          Arrays.stream(pixels).mapToObj(p -> across(Along.X, Frame.crisp(p))).toList();
      behind.add(new Glyph.Lines(guides, Pen.solid(Theme.translucent(color, 0.18), 1)));
    }
    List<double[]> wedges =
        Arrays.stream(pixels)
            .mapToObj(
                p ->
                    new double[] {
                      p - half,
                      top,
                      p + half,
                      top,
                      p,
                      top + Math.clamp(2.5 * half, 4, EVENT_ROW - 2)
                    })
            .toList();
    front.add(new Glyph.Areas(wedges, color));
    if (rows.size() > 1 && layer.style().colorKey().isEmpty() && pixels.length > 0) {
      labels.beside(
          layer.style().variant().isEmpty() ? layer.style().name() : layer.style().variant(),
          color,
          box.right(),
          top + EVENT_ROW / 2);
    }
  }

  private List<Layer> layersOf(Class<? extends Shape> kind) {
    return layers.stream().filter(layer -> kind.isInstance(layer.shape())).toList();
  }

  static Pen linePen(int color, Stroke stroke) {
    return new Pen(color, stroke == Stroke.HAIRLINE ? LINE_WIDTH / 4 : LINE_WIDTH, stroke);
  }
}
