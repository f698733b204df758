package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.Figure;
import org.limen.chart.Panel;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;

/**
 * A figure laid out on a page.
 *
 * @param surround all that lies outside the plots: titles, the legend and the axes
 */
public record Scene(
    Figure figure, Page page, List<Glyph> surround, Legend legend, List<Plot> plots) {
  /** 180 mm, the width of a journal's page. */
  private static final int PRINT_WIDTH = 680;

  private static final int MAX_PRINT_HEIGHT = 6000;

  public static Scene of(Figure figure, View view, Page page) {
    return new Arrangement(figure, view, page).arrange();
  }

  /** The figure for print: on white, a page wide, and as tall as its panels need. */
  public static Drawing printed(Figure figure, View view, Page.Use use) {
    int rows = Math.ceilDiv(figure.panels().size(), figure.columns());
    int categories =
        figure.panels().stream().map(Panel::y).mapToInt(y -> y.categories().size()).max().orElse(0);
    int rowHeight = figure.columns() > 1 ? 230 : rows > 1 ? 150 : 320;
    if (categories > 0) {
      rowHeight = 30 + categories * (categories > 20 ? 16 : 24);
    }
    int height = Math.min(100 + rows * rowHeight, MAX_PRINT_HEIGHT);
    Page page = new Page(PRINT_WIDTH, height, 3, Theme.LIGHT, TextMetrics.ESTIMATED, use);
    return of(figure, view, page).drawing();
  }

  public Drawing drawing() {
    List<Glyph> glyphs = new ArrayList<>();
    for (Plot plot : plots) {
      List<Glyph> inside = new ArrayList<>(plot.behind());
      plot.curves().forEach(curve -> inside.add(curve.lines()));
      inside.addAll(plot.front());
      glyphs.add(new Glyph.Clipped(plot.box(), inside));
    }
    glyphs.addAll(surround);
    return new Drawing(figure.title(), page.width(), page.height(), page.theme().paper(), glyphs);
  }
}
