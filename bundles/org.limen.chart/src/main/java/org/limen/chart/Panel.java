package org.limen.chart;

import java.util.List;
import java.util.Optional;

/**
 * One pair of axes and the layers on them.
 *
 * @param title shown above the panel; may be empty
 * @param drag what dragging across a span of the x axis does
 */
public record Panel(String title, Axis x, Axis y, List<Layer> layers, Optional<Action> drag) {
  public Panel {
    layers = List.copyOf(layers);
  }

  public Axis axis(Shape.Along along) {
    return along == Shape.Along.X ? x : y;
  }

  Panel with(String newTitle, List<Layer> newLayers) {
    return new Panel(newTitle, x, y, newLayers, drag);
  }
}
