package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.Figure;
import org.limen.chart.draw.Glyph;

/**
 * A figure laid out on a page.
 *
 * @param surround all that lies outside the plots: titles, the legend and the axes
 */
public record Scene(
    Figure figure, Page page, List<Glyph> surround, Legend legend, List<Plot> plots) {

  public static Scene of(Figure figure, View view, Page page) {
    return new Arrangement(Maps.atFrame(figure, view.frame()), view, page).arrange();
  }

  /** All of it, back to front. */
  public List<Glyph> glyphs() {
    List<Glyph> glyphs = new ArrayList<>();
    for (Plot plot : plots) {
      List<Glyph> inside = new ArrayList<>(plot.behind());
      plot.curves().forEach(curve -> inside.add(curve.lines()));
      inside.addAll(plot.front());
      glyphs.add(new Glyph.Clipped(plot.box(), inside));
    }
    glyphs.addAll(surround);
    return glyphs;
  }
}
