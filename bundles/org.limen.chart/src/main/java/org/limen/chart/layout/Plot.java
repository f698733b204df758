package org.limen.chart.layout;

import java.util.List;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Glyph;

/**
 * A panel laid out: the area inside its frame, its scales, the layers in view and their glyphs. The
 * curves stand apart, so that a chart widget can draw them as series of its own.
 */
public record Plot(
    int index,
    Panel panel,
    Box box,
    Scale x,
    Scale y,
    List<Layer> layers,
    List<Glyph> behind,
    List<Curve> curves,
    List<Glyph> front) {
  /** The visible pieces of one line layer. */
  public record Curve(String label, Glyph.Lines lines) {}

  public Scale scale(Along along) {
    return along == Along.X ? x : y;
  }
}
