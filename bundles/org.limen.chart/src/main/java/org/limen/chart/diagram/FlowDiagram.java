package org.limen.chart.diagram;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.model.Model;

/**
 * A box for each compartment and a labelled arrow for each flow. Infected compartments are tinted,
 * and pulses are named under those that they change.
 *
 * @param compartments where each state was drawn, by name; a group has one box, such as {@code
 *     I[i]}
 */
public record FlowDiagram(Drawing drawing, Map<String, Box> compartments) {
  /** More compartments than this make a diagram that nobody can read. */
  public static final int MAX_STATES = 60;

  private static final double GAP = 6;

  /**
   * The diagram, unless the model has too many states.
   *
   * @param width populations stand side by side as far as they fit in it
   */
  public static Optional<FlowDiagram> of(
      Model model, double width, Theme theme, TextMetrics metrics) {
    if (model.companion(Compartments.class, Compartments::new).all().length > MAX_STATES) {
      return Optional.empty();
    }
    FlowGraph graph = model.companion(FlowGraph.class, FlowGraph::new);
    List<Glyph> glyphs = new ArrayList<>();
    Map<String, Box> compartments = new LinkedHashMap<>();
    double x = GAP;
    double top = GAP;
    double right = 0;
    double bottom = 0;
    for (List<Integer> states : graph.bands()) {
      Population population = new Population(model, graph, states, theme, metrics);
      if (x > GAP && x + population.width() > width) {
        x = GAP;
        top = bottom;
      }
      Box area = population.draw(x, top, glyphs, compartments);
      x = area.right() + GAP;
      right = Math.max(right, x);
      bottom = Math.max(bottom, area.bottom() + GAP);
    }
    Drawing drawing =
        new Drawing(
            "Flow diagram", (int) Math.ceil(right), (int) Math.ceil(bottom), theme.paper(), glyphs);
    return Optional.of(new FlowDiagram(drawing, compartments));
  }
}
