package org.limen.chart.layout;

import java.util.List;
import java.util.Optional;
import org.limen.chart.Request;

/**
 * What lies under the pointer.
 *
 * @param x the pixel that the crosshair snaps to
 * @param heading the position, in words
 * @param request what a click there asks for
 */
public record Reading(
    double x, double y, String heading, List<Value> values, Optional<Request> request) {
  /** One series' value there, with its colour and its place on the plot. */
  public record Value(String label, String text, int color, double x, double y) {}
}
