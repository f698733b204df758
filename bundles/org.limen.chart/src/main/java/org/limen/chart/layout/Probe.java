package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.limen.chart.Doubles;
import org.limen.chart.Layer;
import org.limen.chart.Request;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.model.Numbers;

/** Reads the data under the pointer. It reports points of the data, and never interpolates. */
public final class Probe {
  /** How many pixels from a curve or a point the pointer may be. */
  static final double REACH = 10;

  /** A marked point wins over the curve that it lies on. */
  private static final double POINT_BONUS = 6;

  private static final int MAX_VALUES = 12;

  /** A datum in reach. Those that span the plot's height are also listed beside any other. */
  private record Hit(
      Layer layer, int index, double x, double y, String text, double distance, boolean spans) {}

  private final Plot plot;
  private final double px;
  private final double py;

  private Probe(Plot plot, double px, double py) {
    this.plot = plot;
    this.px = px;
    this.py = py;
  }

  public static Reading at(Scene scene, Plot plot, double px, double py) {
    return new Probe(plot, px, py).read(new Palette(scene.figure(), scene.page().theme()));
  }

  /** What a drag between two pixels of the x axis asks for, if the panel offers that. */
  public static Optional<Request> dragged(Plot plot, double pixelA, double pixelB) {
    double from = Math.clamp(Math.min(pixelA, pixelB), plot.box().x(), plot.box().right());
    double to = Math.clamp(Math.max(pixelA, pixelB), plot.box().x(), plot.box().right());
    Scale x = plot.x();
    return plot.panel()
        .drag()
        .map(a -> a.dragged(rounded(x, x.value(from)), rounded(x, x.value(to))));
  }

  private Reading read(Palette palette) {
    List<Hit> hits = new ArrayList<>();
    plot.layers().forEach(layer -> hit(layer).ifPresent(hits::add));
    List<Hit> nearest = hits.stream().sorted(Comparator.comparingDouble(Hit::distance)).toList();
    if (hits.isEmpty()) {
      return new Reading(
          px,
          py,
          Maps.among(plot.layers()).isPresent()
              ? "Outside the places"
              : position(plot.x().value(px), plot.y().value(py)),
          List.of(),
          Optional.empty());
    }
    // Away from all curves, the crosshair goes to the finest series and not to a distant point.
    Hit best =
        nearest.getFirst().distance() <= REACH
            ? nearest.getFirst()
            : Collections.min(
                hits, Comparator.comparingDouble(hit -> Math.abs(plot.x().pixel(hit.x()) - px)));
    List<Hit> listed =
        best.spans()
            ? nearest.stream().filter(Hit::spans).limit(MAX_VALUES).toList()
            : List.of(best);
    List<Reading.Value> values = new ArrayList<>();
    for (Hit hit : hits) {
      if (listed.contains(hit)) {
        values.add(
            new Reading.Value(
                hit.layer().style().label(),
                hit.x() == best.x() || hit.layer().shape() instanceof Shape.Bars
                    ? hit.text()
                    : hit.text() + " at " + rounded(plot.x(), hit.x()),
                palette.color(hit.layer()),
                plot.x().pixel(hit.x()),
                plot.y().pixel(hit.y())));
      }
    }
    Optional<Request> request =
        nearest.stream()
            .filter(hit -> hit.distance() <= REACH)
            .flatMap(h -> request(h).stream())
            .findFirst();
    return new Reading(
        plot.x().pixel(best.x()),
        best.spans() ? py : plot.y().pixel(best.y()),
        heading(best),
        values,
        request);
  }

  private String heading(Hit best) {
    if (best.layer().shape() instanceof Shape.Regions map) {
      return map.regions().get(best.index()).name();
    }
    if (best.layer().shape() instanceof Shape.Bars bars) {
      Scale scale = plot.scale(bars.along());
      double start = bars.start().get(best.index());
      double end = bars.end().get(best.index());
      return switch (scale.axis().kind()) {
        case CATEGORY -> scale.axis().text((start + end) / 2);
        case DATE -> (end - start > 1 ? "From " : "") + scale.axis().text(start);
        default -> named(scale, start) + " to " + rounded(scale, end);
      };
    }
    return best.spans() ? named(plot.x(), best.x()) : position(best.x(), best.y());
  }

  private Optional<Request> request(Hit hit) {
    String x = plot.x().axis().text(hit.x());
    String y = plot.y().axis().text(hit.y());
    return hit.layer()
        .click()
        .map(a -> a.clicked(hit.index(), x, y, hit.layer().style().variant()));
  }

  private Optional<Hit> hit(Layer layer) {
    return switch (layer.shape()) {
      case Shape.Line line when line.x().ascending() -> onFunction(layer, line);
      case Shape.Line line -> nearest(layer, line.x(), line.y(), true, List.of());
      case Shape.Points points -> nearest(layer, points.x(), points.y(), false, points.labels());
      case Shape.Band band when band.x().ascending() -> inBand(layer, band);
      case Shape.Bars bars -> onBar(layer, bars);
      case Shape.Grid grid -> inCell(layer, grid);
      case Shape.Regions map -> inRegion(layer, map);
      default -> Optional.empty();
    };
  }

  /** The index of the x that is nearest to the pointer, or -1 beyond the series' ends. */
  private int nearestIndex(Doubles x) {
    if (x.size() == 0
        || px < plot.x().pixel(x.min()) - REACH
        || px > plot.x().pixel(x.max()) + REACH) {
      return -1;
    }
    int after = Math.min(x.ceilingIndex(plot.x().value(px)), x.size() - 1);
    int before = Math.max(after - 1, 0);
    return px - plot.x().pixel(x.get(before)) < plot.x().pixel(x.get(after)) - px ? before : after;
  }

  private Optional<Hit> onFunction(Layer layer, Shape.Line line) {
    int i = nearestIndex(line.x());
    if (i < 0 || Double.isNaN(line.y().get(i))) {
      return Optional.empty();
    }
    double distance = Math.abs(plot.y().pixel(line.y().get(i)) - py);
    for (int k = Math.max(i, 1); k <= Math.min(i + 1, line.x().size() - 1); k++) {
      double toSegment = toSegment(line.x(), line.y(), k);
      distance = toSegment < distance ? toSegment : distance;
    }
    double y = line.y().get(i);
    return Optional.of(new Hit(layer, i, line.x().get(i), y, rounded(plot.y(), y), distance, true));
  }

  private double toSegment(Doubles x, Doubles y, int end) {
    double x0 = plot.x().pixel(x.get(end - 1));
    double y0 = plot.y().pixel(y.get(end - 1));
    return Math.sqrt(
        Tracer.squaredDistance(
            px - x0, py - y0, plot.x().pixel(x.get(end)) - x0, plot.y().pixel(y.get(end)) - y0));
  }

  private Optional<Hit> nearest(
      Layer layer, Doubles x, Doubles y, boolean joined, List<String> labels) {
    double left = plot.x().value(px - REACH);
    double right = plot.x().value(px + REACH);
    double least = REACH;
    int best = -1;
    for (int i = 0; i < x.size(); i++) {
      int previous = joined ? Math.max(i - 1, 0) : i;
      if (x.get(i) < left && x.get(previous) < left
          || x.get(i) > right && x.get(previous) > right) {
        continue;
      }
      double distance = previous < i ? toSegment(x, y, i) : toPoint(x, y, i);
      if (distance < least) {
        least = distance;
        best = toPoint(x, y, previous) < toPoint(x, y, i) ? previous : i;
      }
    }
    if (best < 0) {
      return Optional.empty();
    }
    String text = labels.isEmpty() ? "" : labels.get(best);
    return Optional.of(
        new Hit(
            layer,
            best,
            x.get(best),
            y.get(best),
            text,
            least - (joined ? 0 : POINT_BONUS),
            false));
  }

  private double toPoint(Doubles x, Doubles y, int i) {
    double dx = plot.x().pixel(x.get(i)) - px;
    double dy = plot.y().pixel(y.get(i)) - py;
    return Math.sqrt(dx * dx + dy * dy);
  }

  private Optional<Hit> inBand(Layer layer, Shape.Band band) {
    int i = nearestIndex(band.x());
    if (i < 0 || Double.isNaN(band.low().get(i) + band.high().get(i))) {
      return Optional.empty();
    }
    String text =
        rounded(plot.y(), band.low().get(i)) + " to " + rounded(plot.y(), band.high().get(i));
    return Optional.of(
        new Hit(layer, i, band.x().get(i), Double.NaN, text, Double.POSITIVE_INFINITY, true));
  }

  private Optional<Hit> onBar(Layer layer, Shape.Bars bars) {
    boolean upright = bars.along() == Along.X;
    double position = plot.scale(bars.along()).value(upright ? px : py);
    Scale heights = plot.scale(bars.along().other());
    for (int i = 0; i < bars.value().size(); i++) {
      double value = bars.value().get(i);
      if (position >= bars.start().get(i) && position < bars.end().get(i) && !Double.isNaN(value)) {
        String text = rounded(heights, value);
        if (bars.low().size() > 0) {
          text +=
              " ("
                  + rounded(heights, bars.low().get(i))
                  + " to "
                  + rounded(heights, bars.high().get(i))
                  + ")";
        }
        double middle = (bars.start().get(i) + bars.end().get(i)) / 2;
        return Optional.of(
            new Hit(
                layer, i, upright ? middle : value, upright ? value : middle, text, REACH, true));
      }
    }
    return Optional.empty();
  }

  private Optional<Hit> inCell(Layer layer, Shape.Grid grid) {
    int i =
        Rasters.cellAt(
            Doubles.of(Ranges.cellEdges(grid.x(), plot.x().isLog())), plot.x().value(px));
    int j =
        Rasters.cellAt(
            Doubles.of(Ranges.cellEdges(grid.y(), plot.y().isLog())), plot.y().value(py));
    if (i < 0 || j < 0) {
      return Optional.empty();
    }
    int cell = j * grid.x().size() + i;
    double z = grid.z().get(cell);
    String text = grid.categories().isEmpty() ? Numbers.significant(z, 5) : grid.text(cell);
    return Optional.of(
        new Hit(
            layer,
            cell,
            grid.x().get(i),
            grid.y().get(j),
            Double.isNaN(z) ? "no value" : text,
            REACH,
            false));
  }

  private Optional<Hit> inRegion(Layer layer, Shape.Regions map) {
    double x = plot.x().value(px);
    double y = plot.y().value(py);
    return Maps.regionAt(map, x, y).stream()
        .mapToObj(
            k ->
                new Hit(
                    layer,
                    k,
                    x,
                    y,
                    Double.isNaN(map.value(k)) ? "no value" : Numbers.significant(map.value(k), 5),
                    REACH,
                    false))
        .findFirst();
  }

  private String position(double x, double y) {
    return named(plot.x(), x) + ",  " + named(plot.y(), y);
  }

  private static String named(Scale scale, double value) {
    boolean bare = !scale.axis().numeric() || scale.axis().label().isEmpty();
    return (bare ? "" : scale.axis().label() + " = ") + rounded(scale, value);
  }

  /** Five digits, and more where the view is zoomed in further than they resolve. */
  private static String rounded(Scale scale, double value) {
    if (!scale.axis().numeric()) {
      return scale.axis().text(value);
    }
    double depth = Math.abs(value) / (scale.range().max() - scale.range().min());
    return Numbers.significant(value, 5 + Math.clamp((long) Math.log10(depth), 0, 12));
  }
}
