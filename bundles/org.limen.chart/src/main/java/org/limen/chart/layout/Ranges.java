package org.limen.chart.layout;

import java.util.List;
import java.util.Optional;
import org.limen.chart.Axis;
import org.limen.chart.Doubles;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;

/** Fits an axis to the layers on it. */
final class Ranges {
  private static final double MARGIN = 0.05;

  /** A y axis starts at zero where that adds no more than this share of its length. */
  private static final double NEAR_ZERO = 0.25;

  private final Along along;
  private final boolean log;
  private final Optional<Interval> window;

  private Ranges(Axis axis, Along along, Optional<Interval> window) {
    this.window = window;
    this.along = along;
    this.log = axis.kind() == Axis.Kind.LOG;
  }

  /** Where a window of x values is given, a y axis fits what its curves do within that. */
  static Interval fit(Axis axis, Along along, List<Layer> layers, Optional<Interval> window) {
    if (axis.kind() == Axis.Kind.CATEGORY) {
      return new Interval(-0.5, Math.max(1, axis.categories().size()) - 0.5);
    }
    Ranges ranges = new Ranges(axis, along, window);
    Interval data = Interval.EMPTY;
    for (Layer layer : layers) {
      data = data.union(ranges.extent(layer.shape()));
    }
    Interval padded = ranges.pad(ranges.widen(data), layers);
    double min = ranges.usable(axis.min()) ? axis.min() : padded.min();
    double max = ranges.usable(axis.max()) ? axis.max() : padded.max();
    return min < max ? ranges.widen(new Interval(min, max)) : padded;
  }

  /** The n + 1 borders of the cells around n centres. */
  static double[] cellEdges(Doubles centres, boolean log) {
    int n = centres.size();
    boolean geometric = log && centres.min() > 0;
    double[] edges = new double[n + 1];
    if (n == 1) {
      double only = centres.get(0);
      return geometric ? new double[] {only / 2, only * 2} : new double[] {only - 0.5, only + 0.5};
    }
    for (int i = 0; i <= n && n > 0; i++) {
      int left = Math.clamp(i - 1, 0, n - 2);
      double a = centres.get(left);
      double b = centres.get(left + 1);
      double share = i - left - 0.5;
      edges[i] = geometric ? a * Math.pow(b / a, share) : a + share * (b - a);
    }
    return edges;
  }

  private boolean usable(double end) {
    return Double.isFinite(end) && (end > 0 || !log);
  }

  private Interval extent(Shape shape) {
    boolean onX = along == Along.X;
    return switch (shape) {
      case Shape.Line line -> onX ? of(line.x()) : within(line.x(), line.y());
      case Shape.Points points -> of(onX ? points.x() : points.y());

      case Shape.Band band ->
          onX ? of(band.x()) : within(band.x(), band.low()).union(within(band.x(), band.high()));
      case Shape.Bars bars ->
          bars.along() == along
              ? of(bars.start()).union(of(bars.end()))
              : of(bars.value()).union(of(bars.low())).union(of(bars.high())).union(of(0));
      case Shape.Grid grid -> of(cellEdges(onX ? grid.x() : grid.y(), log));
      case Shape.Regions map -> Maps.extent(map, along);
      case Shape.Level level -> level.along() == along ? of(level.value()) : Interval.EMPTY;
      case Shape.Note note -> of(onX ? note.x() : note.y());
      case Shape.Events events -> Interval.EMPTY;
      case Shape.Span span -> Interval.EMPTY;
    };
  }

  private Interval within(Doubles x, Doubles y) {
    if (window.isEmpty() || !x.ascending()) {
      return of(y);
    }
    Interval extent = Interval.EMPTY;
    int end = Math.min(x.ceilingIndex(window.get().max()) + 1, x.size());
    for (int i = Math.max(x.ceilingIndex(window.get().min()) - 1, 0); i < end; i++) {
      double value = y.get(i);
      if (usable(value) && (value < extent.min() || value > extent.max())) {
        extent = extent.union(new Interval(value, value));
      }
    }
    return extent;
  }

  private Interval of(double... values) {
    return of(Doubles.of(values));
  }

  private Interval of(Doubles values) {
    double min = log ? values.minPositive() : values.min();
    return min <= values.max() ? new Interval(min, values.max()) : Interval.EMPTY;
  }

  /** Gives no data, or a constant, a range to stand in. */
  private Interval widen(Interval data) {
    if (data.isEmpty()) {
      return log ? new Interval(1, 10) : new Interval(0, 1);
    }
    double floor = log ? 1 / Scale.LARGEST : -Scale.LARGEST;
    double min = Math.clamp(data.min(), floor, Scale.LARGEST);
    double max = Math.clamp(data.max(), floor, Scale.LARGEST);
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min > 100 * Scale.RESOLUTION * size + 1 / Scale.LARGEST) {
      return new Interval(min, max);
    }
    if (log) {
      return new Interval(min / 2, max * 2);
    }
    return size <= 1 / Scale.LARGEST
        ? new Interval(0, 1)
        : new Interval(min - size / 10, max + size / 10);
  }

  private Interval pad(Interval data, List<Layer> layers) {
    List<Shape> shapes = layers.stream().map(Layer::shape).toList();
    boolean filled = shapes.stream().anyMatch(Shape.Grid.class::isInstance);
    if (filled || along == Along.X && shapes.stream().allMatch(Ranges::runsAlongX)) {
      return data;
    }
    long eventRows = shapes.stream().filter(Shape.Events.class::isInstance).count();
    double above = MARGIN * (along == Along.Y ? 1 + 0.6 * Math.min(eventRows, 4) : 1);
    if (log) {
      double decades = Math.min(Math.log10(data.max()) - Math.log10(data.min()), 40);
      return new Interval(
          data.min() / Math.pow(10, MARGIN * decades), data.max() * Math.pow(10, above * decades));
    }
    double length = data.max() - data.min();
    boolean nearZero =
        Maps.among(layers).isEmpty()
            && data.min() >= 0
            && data.min() <= (along == Along.Y ? NEAR_ZERO * length : 0);
    boolean bars = shapes.stream().anyMatch(s -> s instanceof Shape.Bars b && b.along() != along);
    // A curve that lies on zero, such as the disease-free branch, must not hide under the frame.
    double below = nearZero ? (bars ? 0 : -MARGIN / 2 * length) : data.min() - MARGIN * length;
    return new Interval(below, data.max() + above * length);
  }

  private static boolean runsAlongX(Shape shape) {
    return switch (shape) {
      case Shape.Line line -> line.x().ascending();
      case Shape.Bars bars -> bars.along() == Along.X;
      default -> !(shape instanceof Shape.Points || shape instanceof Shape.Regions);
    };
  }
}
