package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.limen.chart.Shape;
import org.limen.chart.draw.Box;

/**
 * Turns a line into paths in pixels: broken at gaps, cut to the plot (Liang and Barsky, 1984), and
 * with no more points than the eye can tell (Douglas and Peucker, 1973).
 */
final class Tracer {
  /** A curve that doubles back and has more points than this skips the pixels it already covers. */
  private static final int CROWDED = 20_000;

  /** Simplifying in blocks keeps its worst case linear. */
  private static final int BLOCK = 256;

  /**
   * Only a stretch this long is skipped, in pixels: shorter gaps would make the curve look dashed.
   */
  private static final double LEAST_SKIPPED = 150;

  private static final double TOLERANCE = 0.2;
  private static final double FAR = 1e12;

  private final Box box;
  private final double density;
  private final boolean crowded;
  private final BitSet covered = new BitSet();
  private final List<double[]> paths = new ArrayList<>();
  private double[] path = new double[64];
  private int length;
  private double retraced;
  private double lastX = Double.NaN;
  private double lastY;

  private Tracer(Box box, double density, boolean crowded) {
    this.box = box;
    this.density = density;
    this.crowded = crowded;
  }

  /** The visible pieces of a line. A point between two gaps is a path of that one point. */
  static List<double[]> trace(Shape.Line line, Scale x, Scale y, Box box, double density) {
    boolean ascending = line.x().ascending();
    Tracer tracer = new Tracer(box.grown(4), density, !ascending && line.x().size() > CROWDED);
    int[] kept = ascending ? Thinning.indices(line.x(), line.y(), x, y, density) : new int[0];
    int count = ascending ? kept.length : line.x().size();
    for (int k = 0; k < count; k++) {
      int i = ascending ? kept[k] : k;
      if (x.accepts(line.x().get(i)) && y.accepts(line.y().get(i))) {
        tracer.lineTo(
            Math.clamp(x.pixel(line.x().get(i)), -FAR, FAR),
            Math.clamp(y.pixel(line.y().get(i)), -FAR, FAR));
      } else {
        tracer.lift();
        tracer.lastX = Double.NaN;
      }
    }
    tracer.lift();
    return tracer.paths;
  }

  private void lineTo(double x, double y) {
    if (Double.isNaN(lastX)) {
      if (box.contains(x, y)) {
        append(x, y);
      }
    } else if (crowded && Math.abs(x - lastX) + Math.abs(y - lastY) < 1) {
      return;
    } else {
      segment(x - lastX, y - lastY);
    }
    lastX = x;
    lastY = y;
  }

  private void segment(double dx, double dy) {
    double enter =
        Math.max(
            0,
            Math.max(
                entry(lastX, dx, box.x(), box.right()), entry(lastY, dy, box.y(), box.bottom())));
    double leave =
        Math.min(
            1,
            -Math.max(
                entry(lastX, -dx, box.x(), box.right()), entry(lastY, -dy, box.y(), box.bottom())));
    double x0 = lastX + enter * dx;
    double y0 = lastY + enter * dy;
    double x1 = lastX + leave * dx;
    double y1 = lastY + leave * dy;
    if (crowded && enter <= leave) {
      retraced = coversMore(x0, y0, x1, y1) ? 0 : retraced + Math.hypot(x1 - x0, y1 - y0);
    }
    if (enter > leave || retraced > LEAST_SKIPPED) {
      lift();
      return;
    }
    if (length == 0) {
      append(x0, y0);
    }
    append(x1, y1);
    if (leave < 1) {
      lift();
    }
  }

  /** The multiple of the step at which a point enters the stretch from low to high. */
  private static double entry(double start, double step, double low, double high) {
    if (step == 0) {
      return start >= low && start <= high ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return ((step > 0 ? low : high) - start) / step;
  }

  private boolean coversMore(double x0, double y0, double x1, double y1) {

    int steps = (int) Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) + 1;
    int columns = (int) box.width() + 2;
    boolean more = false;
    for (int k = 1; k <= steps; k++) {
      int column = (int) (x0 + (x1 - x0) * k / steps - box.x());
      int row = (int) (y0 + (y1 - y0) * k / steps - box.y());
      int cell = Math.max(0, row * columns + column);
      if (!covered.get(cell)) {
        covered.set(cell);
        more = true;
      }
    }
    return more;
  }

  private void append(double x, double y) {
    if (length == path.length) {
      path = Arrays.copyOf(path, 2 * length);
    }
    path[length] = x;
    path[length + 1] = y;
    length += 2;
  }

  private void lift() {
    if (length == 0) {
      return;
    }
    int count = length / 2;
    BitSet keep = new BitSet(count);
    keep.set(count - 1);
    for (int start = 0; start < count - 1; start += BLOCK) {
      keep.set(start);
      simplify(start, Math.min(start + BLOCK, count - 1), keep);
    }
    double[] kept = new double[2 * keep.cardinality()];
    int next = 0;
    for (int i = keep.nextSetBit(0); i >= 0; i = keep.nextSetBit(i + 1)) {
      System.arraycopy(path, 2 * i, kept, next, 2);
      next += 2;
    }
    paths.add(kept);
    length = 0;
  }

  private void simplify(int from, int to, BitSet keep) {
    double worst = TOLERANCE * TOLERANCE / (density * density);
    int farthest = -1;
    for (int i = from + 1; i < to; i++) {
      double distance =
          squaredDistance(
              path[2 * i] - path[2 * from],
              path[2 * i + 1] - path[2 * from + 1],
              path[2 * to] - path[2 * from],
              path[2 * to + 1] - path[2 * from + 1]);
      if (distance > worst) {
        worst = distance;
        farthest = i;
      }
    }
    if (farthest >= 0) {
      keep.set(farthest);
      simplify(from, farthest, keep);
      simplify(farthest, to, keep);
    }
  }

  /** From the point x, y to the segment from the origin to dx, dy. */
  static double squaredDistance(double x, double y, double dx, double dy) {
    double squaredLength = dx * dx + dy * dy;
    double share = squaredLength == 0 ? 0 : Math.clamp((x * dx + y * dy) / squaredLength, 0, 1);
    double offX = x - share * dx;
    double offY = y - share * dy;
    return offX * offX + offY * offY;
  }
}
