package org.limen.dynamics.epidemic;

import org.limen.solver.Observer;
import org.limen.solver.Segment;

/** Watches one run or several for the most that some states come to in total. */
final class Crest implements Observer {
  private static final int BISECTIONS = 30;

  private final int[] states;
  private double height = Double.NEGATIVE_INFINITY;
  private double time;

  Crest(int[] states) {
    this.states = states;
  }

  double height() {
    return height;
  }

  double time() {
    return time;
  }

  @Override
  public boolean step(Segment segment) {
    double low = segment.start();
    double high = segment.end();
    see(segment, low);
    if (rises(segment, low) && !rises(segment, high)) {
      for (int round = 0; round < BISECTIONS; round++) {
        double middle = (low + high) / 2;
        boolean before = rises(segment, middle);
        low = before ? middle : low;
        high = before ? high : middle;
      }
      see(segment, low);
    }
    see(segment, segment.end());
    return true;
  }

  private boolean rises(Segment segment, double t) {
    double slope = 0;
    for (int state : states) {
      slope += segment.slope(state, t);
    }
    return slope > 0;
  }

  private void see(Segment segment, double t) {
    double total = 0;
    for (int state : states) {
      total += segment.value(state, t);
    }
    if (total > height) {
      height = total;
      time = t;
    }
  }
}
