package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Glyph.Anchor;
import org.limen.chart.layout.Ticks.Tick;

/**
 * Divides the page among title, legend and panels. Heights are settled first, since the ticks of
 * the y axes then decide how much room is needed on the left.
 */
final class Arrangement {
  private static final double EDGE = 8;
  private static final double RIGHT = 16;
  private static final double LABELLED_AXIS = Frame.TICK + 2 * Frame.LINE + 6;
  private static final double BARE_AXIS = 14;
  private static final double MIN_PLOT = 12;

  /** What the margins take from the room for the name of an x axis, before they are known. */
  private static final double USUAL_MARGINS = 70;

  private final Figure figure;
  private final View view;
  private final Page page;
  private final Palette palette;
  private final List<Glyph> glyphs = new ArrayList<>();
  private final Frame frame;
  private final int columns;
  private final boolean sharesX;
  private final int nameLines;

  Arrangement(Figure figure, View view, Page page) {
    this.figure = figure;
    this.view = view;
    this.page = page;
    this.palette = new Palette(figure, page.theme());
    this.frame = new Frame(page, glyphs);
    this.columns = Math.min(figure.columns(), figure.panels().size());
    this.sharesX = columns == 1 && figure.panels().stream().map(Panel::x).distinct().count() == 1;
    double room = (double) page.width() / columns - USUAL_MARGINS;
    this.nameLines =
        figure.panels().stream()
                .allMatch(p -> page.metrics().width(p.x().label(), Face.LABEL) <= room)
            ? 1
            : 2;
  }

  Scene arrange() {
    double top = EDGE;
    double width = page.width() - 2 * EDGE;
    Legend legend = new Legend(figure, view, page, palette);
    top += view.without().contains(View.Part.LEGEND) ? 0 : legend.draw(EDGE, top, width, glyphs);
    List<Scale> yScales = yScales(top + 4);
    List<Plot> plots = new ArrayList<>();
    double[] margins = new double[columns];
    for (int i = 0; i < yScales.size(); i++) {
      boolean map = Maps.among(figure.panels().get(i).layers()).isPresent();
      margins[i % columns] =
          Math.max(margins[i % columns], map ? EDGE : leftMargin(yScales.get(i)));
    }
    for (int i = 0; i < yScales.size(); i++) {
      plots.add(plot(i, yScales.get(i), margins[i % columns]));
    }
    return new Scene(figure, page, glyphs, legend, plots);
  }

  private List<Scale> yScales(double top) {
    int rows = Math.ceilDiv(figure.panels().size(), columns);
    double heading =
        figure.panels().stream().allMatch(p -> p.title().isEmpty()) ? 0 : Frame.LINE + 2;
    double labelled = LABELLED_AXIS + (nameLines - 1) * (Frame.LINE - 2);
    double below = sharesX ? BARE_AXIS : labelled + 6;
    double free = page.height() - top - labelled - rows * heading - (rows - 1) * below;
    double height = Math.max(MIN_PLOT, Math.floor(free / rows));
    List<Scale> scales = new ArrayList<>();
    for (int i = 0; i < figure.panels().size(); i++) {
      Axis axis = view.axis(Along.Y, figure.panels().get(i).y());
      Axis across = view.axis(Along.X, figure.panels().get(i).x());
      Optional<Interval> window = view.range(i, Along.X, across).or(() -> limits(across));
      Interval range =
          view.range(i, Along.Y, axis).orElse(Ranges.fit(axis, Along.Y, visible(i), window));
      double upper =
          Math.rint(top + heading + Math.floorDiv(i, columns) * (heading + height + below));
      boolean downwards = axis.kind() == Axis.Kind.CATEGORY;
      scales.add(
          new Scale(
              axis, range, downwards ? upper : upper + height, downwards ? upper + height : upper));
    }
    return scales;
  }

  /** The stretch to which an axis is held, if either of its ends is fixed. */
  private static Optional<Interval> limits(Axis axis) {
    return Optional.of(
            new Interval(
                Double.isNaN(axis.min()) ? Double.NEGATIVE_INFINITY : axis.min(),
                Double.isNaN(axis.max()) ? Double.POSITIVE_INFINITY : axis.max()))
        .filter(ends -> Double.isFinite(ends.min()) || Double.isFinite(ends.max()));
  }

  /** Rounded up in steps, so that the plot holds still while a slider changes its numbers. */
  private double leftMargin(Scale y) {
    double labels = frame.verticalTicks(y).stream().mapToDouble(frame::width).max().orElse(0);
    double name = frame.name(y.axis(), y.pixels()).size() * (Frame.LINE - 2);
    return EDGE + name + Frame.TICK + 8 + Math.max(24, Math.ceil(labels / 12) * 12);
  }

  private Plot plot(int index, Scale y, double margin) {
    Panel panel = figure.panels().get(index);
    double cell = Math.floor((double) page.width() / columns);
    double cellLeft = index % columns * cell;
    boolean colorBars =
        IntStream.range(0, figure.panels().size()).anyMatch(i -> quantityMap(i).isPresent());
    double width = Math.max(MIN_PLOT, cell - margin - (colorBars ? Frame.COLOR_BAR_WIDTH : RIGHT));
    double upper = Math.rint(Math.min(y.pixel(y.range().min()), y.pixel(y.range().max())));
    Box box = new Box(cellLeft + margin, upper, width, y.pixels());

    Axis axis = view.axis(Along.X, panel.x());
    List<Layer> spanned = sharesX ? shown(figure.layers()) : visible(index);
    Interval range =
        view.range(index, Along.X, axis)
            .orElse(Ranges.fit(axis, Along.X, spanned, Optional.empty()));
    Scale x = new Scale(axis, range, box.x(), box.right());
    String title = page.metrics().fit(panel.title(), Face.HEADING, box.width() + RIGHT);
    frame.text(title, box.x(), box.y() - Frame.LINE / 2 - 2, Anchor.START, Face.HEADING);
    quantityMap(index)
        .ifPresent(map -> frame.colorBar(box, map.style().name(), palette.quantity(map)));
    if (Maps.among(panel.layers()).isPresent()) {
      return new PlotPainter(
              box, Maps.matched(x, y), Maps.matched(y, x), visible(index), page, palette)
          .paint(index, panel, List.of(), List.of());
    }
    List<Tick> xTicks = frame.horizontalTicks(x);
    List<Tick> yTicks = frame.verticalTicks(y);

    frame.border(box);
    frame.bottomAxis(
        box, x, xTicks, !sharesX || index == figure.panels().size() - 1 ? nameLines : 0);
    frame.sideAxis(box.x(), cellLeft + EDGE + 6, box, y, yTicks);
    boolean grid = !view.without().contains(View.Part.GRID);
    return new PlotPainter(box, x, y, visible(index), page, palette)
        .paint(index, panel, grid ? xTicks : List.of(), grid ? yTicks : List.of());
  }

  private Optional<Layer> quantityMap(int index) {
    return figure.panels().get(index).layers().stream()
        .filter(
            layer ->
                layer.shape() instanceof Shape.Regions
                    || layer.shape() instanceof Shape.Grid grid && grid.categories().isEmpty())
        .findFirst();
  }

  private List<Layer> visible(int index) {
    return shown(figure.panels().get(index).layers());
  }

  private List<Layer> shown(List<Layer> layers) {
    return layers.stream().filter(layer -> view.shows(layer.style())).toList();
  }
}
