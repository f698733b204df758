package org.limen.chart.layout;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.chart.Doubles;

/**
 * Picks the points of a long series that decide its picture: in each column of pixels the first,
 * last, least and greatest (M4: Jugel, Jerzak, Hackenbroich and Markl, 2014), and one from a gap.
 */
final class Thinning {
  private Thinning() {}

  /**
   * The indices to draw, ascending, with one neighbour on each side of the view.
   *
   * @param x must ascend
   * @param density columns to a pixel
   */
  static int[] indices(Doubles x, Doubles y, Scale xScale, Scale yScale, double density) {
    int first = x.ceilingIndex(xScale.range().min());
    int end = x.ceilingIndex(Math.nextUp(xScale.range().max()));
    IntStream.Builder kept = IntStream.builder();
    if (first > 0) {
      kept.add(first - 1);
    }
    int start = first;
    while (start < end) {
      double edge = xScale.value((Math.floor(xScale.pixel(x.get(start)) * density) + 1) / density);
      int stop = Math.clamp(x.ceilingIndex(edge), start + 1, end);
      addColumn(y, start, stop, yScale, kept);
      start = stop;
    }
    if (end < x.size()) {
      kept.add(end);
    }
    return kept.build().toArray();
  }

  private static void addColumn(
      Doubles y, int start, int stop, Scale scale, IntStream.Builder kept) {
    double floor = scale.isLog() ? 0 : Double.NEGATIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    int[] picks = {start, start, start, start, stop - 1};
    for (int i = start; i < stop; i++) {
      double value = y.get(i);
      if (value > floor && value < Double.POSITIVE_INFINITY) {
        if (value < least) {
          least = value;
          picks[1] = i;
        }
        if (value > greatest) {
          greatest = value;
          picks[2] = i;
        }
      } else {
        picks[3] = i;
      }
    }
    Arrays.sort(picks);
    for (int k = 0; k < picks.length; k++) {
      if (k == 0 || picks[k] != picks[k - 1]) {
        kept.add(picks[k]);
      }
    }
  }
}
