package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.BumpWindow;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;

/** A stretch of equal strides over which growth is averaged, with a smooth bump for weights. */
record Window(double stride, int count) {
  private static final int FEWEST_STRIDES = 64;
  private static final int MOST_STRIDES = 1_000_000;

  /** At least so long, and so many of the longest periods. */
  static Window of(RareInfection infection, double length, double turns) {
    Rhythm rhythm = infection.rhythm();
    double longest = Arrays.stream(rhythm.periods()).max().orElse(0);
    double fastest = Matrices.largest(infection.atStart().transitions().diagonal());
    // Samples are a pulse period apart, so that they vary smoothly.
    double stride =
        rhythm.trains().stream()
            .mapToDouble(Rhythm.Train::period)
            .min()
            .orElse(longest > 0 ? longest : fastest > 0 ? 1 / fastest : 1);
    double count =
        Math.ceil(Math.max(Double.isFinite(length) ? length : 0, turns * longest) / stride);
    if (count > MOST_STRIDES) {
      throw new AnalysisException(
          "The pulses are too frequent beside the longest period to average the growth over it.");
    }
    return new Window(stride, (int) Math.max(FEWEST_STRIDES, count));
  }

  Window doubled() {
    return new Window(stride, 2 * count);
  }

  /** When a stride begins. */
  double time(int index) {
    return index * stride;
  }

  double weight(int index) {
    return BumpWindow.weight((index + 0.5) / count);
  }

  /** The weighted mean of a number for each stride. */
  double mean(double[] samples) {
    return IntStream.range(0, count).mapToDouble(k -> weight(k) * samples[k]).sum()
        / IntStream.range(0, count).mapToDouble(this::weight).sum();
  }
}
