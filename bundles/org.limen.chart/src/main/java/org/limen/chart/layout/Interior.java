package org.limen.chart.layout;

import java.util.Optional;
import org.limen.chart.draw.Box;

/** Finds the roomiest visible place in a polygon, where its name can stand. */
final class Interior {
  private static final int SAMPLES = 24;

  /** Labels are wide, so horizontal room counts for less. */
  private static final double ASPECT = 3;

  private Interior() {}

  static Optional<Box> of(double[] polygon, Box view) {
    Optional<Box> best = Optional.empty();
    double most = 0;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
      double x = view.x() + view.width() * (i % SAMPLES + 0.5) / SAMPLES;
      double y = view.y() + view.height() * (Math.floorDiv(i, SAMPLES) + 0.5) / SAMPLES;
      double room = Math.min(room(polygon, x, y), room(view.outline(), x, y));
      if (room > most) {
        most = room;
        best = Optional.of(new Box(x, y, 0, 0));
      }
    }
    return best;
  }

  /** The squared distance to the outline from inside, and zero from outside. */
  private static double room(double[] polygon, double x, double y) {
    boolean inside = false;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < polygon.length; i += 2) {
      double x0 = polygon[i];
      double y0 = polygon[i + 1];
      double dx = polygon[(i + 2) % polygon.length] - x0;
      double dy = polygon[(i + 3) % polygon.length] - y0;
      inside ^= y0 > y != y0 + dy > y && x < x0 + (y - y0) / dy * dx;
      nearest =
          Math.min(nearest, Tracer.squaredDistance((x - x0) / ASPECT, y - y0, dx / ASPECT, dy));
    }
    return inside ? nearest : 0;
  }
}
