package org.limen.analyses.simulation;

import java.util.Arrays;
import java.util.BitSet;
import org.limen.chart.Doubles;

/**
 * The points of a phase plane. A run with too many to keep loses the stretches that only retrace
 * what is already drawn, so that its curve still reaches the end.
 */
final class PhasePath {
  private static final int MOST_POINTS = 400_000;

  /** Finer than the pixels of a figure. It is halved where a curve fills the plane. */
  private static final int FINEST_CELLS = 2048;

  /**
   * So many points are kept after each that is new, since shorter pieces would look like dashes.
   */
  private static final int LEAST_RUN = 32;

  private double[] x = new double[1024];
  private double[] y = new double[x.length];
  private int size;
  private int cells = FINEST_CELLS;

  void add(double px, double py) {
    if (size == x.length && size < MOST_POINTS) {
      x = Arrays.copyOf(x, Math.min(2 * size, MOST_POINTS));
      y = Arrays.copyOf(y, x.length);
    } else if (size == x.length) {
      for (dropRetraced(); size > MOST_POINTS / 2; dropRetraced()) {
        cells /= 2;
      }
    }
    boolean finite = Double.isFinite(px) && Double.isFinite(py);
    x[size] = finite ? px : Double.NaN;
    y[size] = finite ? py : Double.NaN;
    size++;
  }

  double[] x() {
    return Arrays.copyOf(x, size);
  }

  double[] y() {
    return Arrays.copyOf(y, size);
  }

  private void dropRetraced() {
    Doubles across = Doubles.of(x());
    Doubles up = Doubles.of(y());
    BitSet visited = new BitSet();
    int kept = 0;
    int lastNew = 0;
    for (int i = 0; i < size; i++) {
      int cell = cell(up, i) * (cells + 1) + cell(across, i);
      lastNew = visited.get(cell) ? lastNew : i;
      visited.set(cell);
      // The last point is kept, for the next to join.
      boolean keeps = i - lastNew < LEAST_RUN || i == size - 1;
      if (keeps || !Double.isNaN(x[kept - 1])) {
        x[kept] = keeps ? across.get(i) : Double.NaN;
        y[kept] = keeps ? up.get(i) : Double.NaN;
        kept++;
      }
    }
    size = kept;
  }

  private int cell(Doubles axis, int point) {
    return (int) ((axis.get(point) - axis.min()) / (axis.max() - axis.min()) * cells);
  }
}
