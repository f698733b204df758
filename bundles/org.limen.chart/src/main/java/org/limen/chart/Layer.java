package org.limen.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.chart.Shape.Along;
import org.limen.chart.Style.Stroke;

/**
 * One thing drawn on a panel: its data, its look, and what a click on it does. Arrays are copied.
 */
public record Layer(Shape shape, Style style, Optional<Action> click) {
  private static final double CATEGORY_BAR_WIDTH = 0.7;

  private static Layer of(String name, Shape shape) {
    return new Layer(shape, new Style(name, "", name, Stroke.SOLID, false), Optional.empty());
  }

  /** A curve, with a gap at each NaN. */
  public static Layer line(String name, double[] x, double[] y) {
    return line(name, Doubles.of(x), Doubles.of(y));
  }

  /** A curve that shares its columns with others, such as one column of times. */
  public static Layer line(String name, Doubles x, Doubles y) {
    return of(name, new Shape.Line(x, y));
  }

  public static Layer points(String name, double[] x, double[] y) {
    return points(name, x, y, List.of());
  }

  public static Layer points(String name, double[] x, double[] y, List<String> labels) {
    return of(name, new Shape.Points(Doubles.of(x), Doubles.of(y), labels));
  }

  /** One labelled point with no legend entry, such as a fold or the current setting. */
  public static Layer point(String label, double x, double y) {
    return points("", new double[] {x}, new double[] {y}, List.of(label));
  }

  /** The area between two curves. Give it a line's name and the two share a legend entry. */
  public static Layer band(String name, double[] x, double[] low, double[] high) {
    return of(name, new Shape.Band(Doubles.of(x), Doubles.of(low), Doubles.of(high)));
  }

  /** Upright bars that each cover start to end: counts per period, or a histogram's bins. */
  public static Layer bars(String name, double[] start, double[] end, double[] heights) {
    return bars(name, Along.X, start, end, heights);
  }

  private static Layer bars(String name, Along along, double[] from, double[] to, double[] value) {
    return of(
        name,
        new Shape.Bars(
            along,
            Doubles.of(from),
            Doubles.of(to),
            Doubles.of(value),
            Doubles.NONE,
            Doubles.NONE));
  }

  /** Upright bars between n + 1 edges. */
  public static Layer histogram(String name, double[] edges, double[] heights) {
    return bars(
        name,
        Arrays.copyOf(edges, edges.length - 1),
        Arrays.copyOfRange(edges, 1, edges.length),
        heights);
  }

  /**
   * One bar for each name of a category axis. Along {@link Along#Y} they lie flat, as in a tornado
   * chart. Several such layers on a panel stand side by side.
   */
  public static Layer categoryBars(String name, Along along, double[] values) {
    double half = CATEGORY_BAR_WIDTH / 2;
    return bars(
        name,
        along,
        IntStream.range(0, values.length).mapToDouble(i -> i - half).toArray(),
        IntStream.range(0, values.length).mapToDouble(i -> i + half).toArray(),
        values);
  }

  /** A map of a quantity, with {@code z[j * x.length + i]} at {@code x[i], y[j]}; NaN is blank. */
  public static Layer heatMap(String quantity, double[] x, double[] y, double[] z) {
    return of(quantity, new Shape.Grid(Doubles.of(x), Doubles.of(y), Doubles.of(z), List.of()));
  }

  /**
   * A map of named outcomes, laid out as a {@link #heatMap}. A cell is an index into the
   * categories, {@link Shape.Grid#UNDECIDED} or {@link Shape.Grid#PENDING}.
   */
  public static Layer categoryMap(
      String name, double[] x, double[] y, int[] cells, List<String> categories) {
    double[] z =
        Arrays.stream(cells).mapToDouble(c -> c == Shape.Grid.PENDING ? Double.NaN : c).toArray();
    List<String> names = categories.isEmpty() ? List.of("") : categories;
    return of(name, new Shape.Grid(Doubles.of(x), Doubles.of(y), Doubles.of(z), names));
  }

  /** A map of places. Its panel has no axes, and the same scale both ways. */
  public static Layer regions(String quantity, Shape.Regions map) {
    return of(quantity, map).neutral();
  }

  /** The curve on which a quantity, laid out as for a {@link #heatMap}, equals a level. */
  public static Layer contour(String name, double[] x, double[] y, double[] z, double level) {
    return of(name, Contour.trace(x, y, z, level)).neutral();
  }

  /** Text centred on a point, such as the name of a region of a map. */
  public static Layer note(String text, double x, double y) {
    return of("", new Shape.Note(x, y, text));
  }

  /** A labelled horizontal line, such as R0 = 1. */
  public static Layer level(String label, double y) {
    return of(label, new Shape.Level(Along.Y, y)).neutral().dashed();
  }

  /** A labelled vertical line, such as a parameter's current value. */
  public static Layer marker(String label, double x) {
    return of(label, new Shape.Level(Along.X, x)).neutral().dashed();
  }

  /** Marks at moments on the x axis, such as pulses. */
  public static Layer events(String name, double[] x) {
    return of(name, new Shape.Events(Doubles.of(x))).neutral();
  }

  /** A shaded stretch of the x axis, such as a window of weeks. */
  public static Layer span(String name, double from, double to) {
    return of(name, new Shape.Span(Along.X, from, to)).neutral();
  }

  /** Adds an interval to each bar. */
  public Layer intervals(double[] low, double[] high) {
    if (!(shape instanceof Shape.Bars bars)) {
      throw new IllegalStateException("Only bars have intervals; use a band for a line");
    }
    Shape withIntervals =
        new Shape.Bars(
            bars.along(),
            bars.start(),
            bars.end(),
            bars.value(),
            Doubles.of(low),
            Doubles.of(high));
    return new Layer(withIntervals, style, click);
  }

  public Layer dashed() {
    return stroke(Stroke.DASHED);
  }

  public Layer dotted() {
    return stroke(Stroke.DOTTED);
  }

  public Layer stroke(Stroke stroke) {
    return styled(
        new Style(style.name(), style.variant(), style.colorKey(), stroke, style.hidden()));
  }

  /** Shares a colour with the layers of that name or key. */
  public Layer colorOf(String key) {
    return styled(new Style(style.name(), style.variant(), key, style.stroke(), style.hidden()));
  }

  /** Draws it in grey or black, for what is context and not result. */
  public Layer neutral() {
    return colorOf("");
  }

  /** Leaves it off until the user turns it on. */
  public Layer hidden() {
    return styled(new Style(style.name(), style.variant(), style.colorKey(), style.stroke(), true));
  }

  /** Makes the points of a line, the bars or the cells of a map clickable. */
  public Layer onClick(Action action) {
    return new Layer(shape, style, Optional.of(action));
  }

  Layer styled(Style newStyle) {
    return new Layer(shape, newStyle, click);
  }
}
