package org.limen.dynamics.basins;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.SteadyModel;

/**
 * A small neighbourhood of an attractor. A run that enters it need not be followed further, which
 * is what makes a large map quick.
 *
 * @param reach how far from the attractor's points each state may be
 * @param sure whether one visit is enough; otherwise a run must be there twice running
 */
record Trap(Footprint attractor, double[] reach, boolean sure) {
  private static final double WIDEST = 0.1;
  private static final double NARROWEST = 1e-9;
  private static final int MOST_TRIALS = 24;
  private static final long CORNER_STEPS = 30_000;
  private static final double ALONG_AN_OSCILLATION = 0.01;

  /**
   * Around a steady state, the box shrinks until all its tried corners lead back, and then by a
   * third again.
   *
   * @param sizes a usual size of each state
   */
  static Trap around(Footprint attractor, LongRun run, double[] sizes) {
    double[] centre = attractor.typical();
    if (attractor.kind() == Footprint.Kind.OSCILLATION) {
      double[] reach = new double[centre.length];
      Arrays.setAll(
          reach,
          i ->
              ALONG_AN_OSCILLATION * (attractor.swing()[i] + 0.01 * Math.abs(centre[i]))
                  + NARROWEST * sizes[i]);
      return new Trap(attractor, reach, false);
    }
    double[] scale =
        IntStream.range(0, centre.length)
            .mapToDouble(i -> centre[i] == 0 ? sizes[i] : Math.abs(centre[i]))
            .toArray();
    double share = WIDEST;
    while (share > NARROWEST && !cornersReturn(attractor, run, scale, share, sizes)) {
      share /= 4;
    }
    double safe = share / 3;
    return new Trap(
        attractor, Arrays.stream(scale).map(size -> size * safe).toArray(), isMemoryless(run));
  }

  /** Whether the state alone decides the future. A delay or a trigger remembers more. */
  static boolean isMemoryless(LongRun run) {
    SteadyModel model = run.regime().model();
    return model.triggers().length == 0 && run.values().model().delayedReads().isEmpty();
  }

  boolean contains(double[] state) {
    for (double[] point : attractor.points()) {
      int i = 0;
      while (i < state.length && Math.abs(state[i] - point[i]) <= reach[i]) {
        i++;
      }
      if (i == state.length) {
        return true;
      }
    }
    return false;
  }

  private static boolean cornersReturn(
      Footprint attractor, LongRun run, double[] scale, double share, double[] sizes) {
    double[] centre = attractor.typical();
    SplittableRandom random = new SplittableRandom(1);
    boolean allCorners = centre.length < 5;
    for (int trial = 0; trial < (allCorners ? 1 << centre.length : MOST_TRIALS); trial++) {
      double[] corner = new double[centre.length];
      for (int i = 0; i < corner.length; i++) {
        boolean up = allCorners ? (trial >> i & 1) == 0 : trial == 0 || random.nextBoolean();
        corner[i] = centre[i] + (up ? 1 : centre[i] == 0 ? 0 : -1) * share * scale[i];
      }
      Attractor end = run.settle(Past.constant(corner), CORNER_STEPS, attractor.recognised(sizes));
      if (end != attractor.attractor()
          && Footprint.of(end).filter(found -> attractor.isSameAs(found, sizes)).isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
