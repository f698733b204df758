package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Box;

/** The outlines of bands and bars in pixels. */
final class Fills {
  /** Far enough out to keep slopes true in view, and within what graphics libraries can hold. */
  private static final double FAR = 1e6;

  private static final double MIN_SEPARATED_BAR = 5;

  private final Scale x;
  private final Scale y;
  private final double density;

  Fills(Scale x, Scale y, double density) {
    this.x = x;
    this.y = y;
    this.density = density;
  }

  List<double[]> band(Shape.Band band) {
    int[] kept =
        band.x().ascending()
            ? IntStream.concat(
                    Arrays.stream(Thinning.indices(band.x(), band.low(), x, y, density)),
                    Arrays.stream(Thinning.indices(band.x(), band.high(), x, y, density)))
                .sorted()
                .distinct()
                .toArray()
            : IntStream.range(0, band.x().size()).toArray();
    List<double[]> paths = new ArrayList<>();
    int start = 0;
    for (int k = 0; k <= kept.length; k++) {
      if (k == kept.length || !isWhole(band, kept[k])) {
        if (k - start > 1) {
          paths.add(outline(band, Arrays.copyOfRange(kept, start, k)));
        }
        start = k + 1;
      }
    }
    return paths;
  }

  private boolean isWhole(Shape.Band band, int i) {
    return x.accepts(band.x().get(i))
        && Double.isFinite(band.low().get(i))
        && Double.isFinite(band.high().get(i));
  }

  private double[] outline(Shape.Band band, int[] indices) {
    double[] path = new double[4 * indices.length];
    for (int k = 0; k < indices.length; k++) {
      int back = path.length - 2 - 2 * k;
      path[2 * k] = near(x, band.x().get(indices[k]));
      path[2 * k + 1] = near(y, band.high().get(indices[k]));
      path[back] = path[2 * k];
      path[back + 1] = near(y, band.low().get(indices[k]));
    }
    return path;
  }

  /**
   * The bars of one of several layers that share each place. Bars under a pixel wide are merged.
   */
  List<double[]> bars(Shape.Bars bars, int slot, int slots) {
    Scale heights = bars.along() == Along.X ? y : x;
    double base = heights.clampedPixel(0);
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < bars.value().size(); i++) {
      double from = edge(bars, i, (double) slot / slots);
      double to = edge(bars, i, (slot + 1.0) / slots);
      double top = heights.clampedPixel(bars.value().get(i));
      if (from == to || Double.isNaN(from + to + top)) {
        continue;
      }
      double inset = Math.abs(to - from) >= MIN_SEPARATED_BAR ? Math.copySign(0.5, to - from) : 0;
      Box bar = Box.between(from + inset, base, to - inset, top);
      if (!boxes.isEmpty() && Math.abs(bar.right() - boxes.getLast().x()) * density < 1) {
        Box last = boxes.removeLast();
        bar =
            Box.between(
                last.x(),
                Math.min(last.y(), bar.y()),
                bar.right(),
                Math.max(last.bottom(), bar.bottom()));
      }
      boxes.add(bar);
    }
    return boxes.stream().map(bar -> oriented(bars, bar.outline())).toList();
  }

  /** The intervals of bars, each a stroke with a cap at both ends. */
  List<double[]> whiskers(Shape.Bars bars, int slot, int slots) {
    Scale heights = bars.along() == Along.X ? y : x;
    List<double[]> paths = new ArrayList<>();
    for (int i = 0; i < bars.low().size(); i++) {
      double middle = edge(bars, i, (slot + 0.5) / slots);
      double cap = Math.min(4, Math.abs(middle - edge(bars, i, (double) slot / slots)) * 0.6);
      double low = heights.clampedPixel(bars.low().get(i));
      double high = heights.clampedPixel(bars.high().get(i));
      if (cap > 0 && !Double.isNaN(low + high)) {
        paths.add(oriented(bars, middle, low, middle, high));
        paths.add(oriented(bars, middle - cap, low, middle + cap, low));
        paths.add(oriented(bars, middle - cap, high, middle + cap, high));
      }
    }
    return paths;
  }

  private double edge(Shape.Bars bars, int i, double share) {
    double start = bars.start().get(i);
    return (bars.along() == Along.X ? x : y)
        .clampedPixel(start + share * (bars.end().get(i) - start));
  }

  /** Turns a path that was worked out for upright bars to the bars' own direction. */
  private static double[] oriented(Shape.Bars bars, double... upright) {
    double[] path = new double[upright.length];
    Arrays.setAll(path, i -> upright[bars.along() == Along.X ? i : i ^ 1]);
    return path;
  }

  private static double near(Scale scale, double value) {
    return Math.clamp(scale.pixel(value), -FAR, FAR);
  }
}
