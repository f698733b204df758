package org.limen.chart.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.chart.Figure;
import org.limen.chart.Panel;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Sheet;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.chart.text.Notation;
import org.limen.model.InputException;

/**
 * One or more figures as they are printed together, under one look.
 *
 * @param notation of the model whose names the figures hold
 */
public record Plate(List<Figure> figures, Look look, Notation notation) {
  /** 180 mm, the width of a journal's page. */
  private static final int PAGE_WIDTH = 680;

  private static final int MOST_HEIGHT = 6000;

  /** Below this many pixels, the labels of a figure would leave no room for its plots. */
  private static final int LEAST_SIDE = 130;

  private static final int DENSITY = 3;
  private static final int EDGE = 8;
  private static final int TITLE_LINE = 19;

  public Plate {
    figures = List.copyOf(figures);
  }

  /** A figure as its analysis drew it. */
  public static Plate of(Figure figure, Notation notation) {
    return new Plate(List.of(figure), Look.PLAIN, notation);
  }

  /** The title that was chosen, or else the figures' own. */
  public String title() {
    return look.title()
        .filter(chosen -> !chosen.isEmpty())
        .orElse(figures.stream().map(Figure::title).distinct().collect(Collectors.joining("; ")));
  }

  /**
   * Lays it out on white.
   *
   * @param use in a document, the caption gives the title
   * @throws InputException if the sheet is too small for the lettering
   */
  public Drawing drawing(Page.Use use) {
    return drawing(View.INITIAL, use);
  }

  /** As {@link #drawing(Page.Use)}, with a viewer's zoom, scales and toggles. */
  public Drawing drawing(View view, Page.Use use) {
    Look.Paper paper = look.paper();
    double millimetres = paper.width().orElse(PAGE_WIDTH / Sheet.PIXELS_PER_MILLIMETRE);
    int width =
        (int)
            Math.round(
                millimetres
                    * Sheet.PIXELS_PER_MILLIMETRE
                    * Look.Paper.USUAL_POINTS
                    / paper.points());
    Notation used = paper.symbols() ? notation : Notation.NONE;
    TextMetrics metrics = TextMetrics.ESTIMATED.with(used);
    List<Glyph> glyphs =
        new ArrayList<>(use == Page.Use.FILE ? heading(metrics, width) : List.of());
    int top = glyphs.size() * TITLE_LINE;
    List<Figure> parts = restyled();
    int columns = Math.min(parts.size(), look.columns().orElse(2));
    int cell = width / columns;
    int[] heights = heights(parts, columns, cell);
    if (paper.height().isPresent()) {
      double room = Math.floor(paper.height().getAsDouble() / millimetres * width) - top;
      int needed = IntStream.of(heights).sum();
      Arrays.setAll(heights, row -> (int) (heights[row] * room / needed));
    }
    if (cell < LEAST_SIDE || IntStream.of(heights).min().orElseThrow() < LEAST_SIDE * 2 / 3) {
      throw new InputException(
          "The figure is too small for its lettering. Make it larger, or the font smaller.");
    }
    for (int i = 0; i < parts.size(); i++) {
      Page page =
          new Page(cell, heights[i / columns], DENSITY, Theme.LIGHT, metrics, Page.Use.DOCUMENT);
      int left = i % columns * cell;
      int upper = top + IntStream.of(heights).limit(i / columns).sum();
      Scene.of(parts.get(i), view.without(look.without()), page)
          .glyphs()
          .forEach(glyph -> glyphs.add(glyph.moved(left, upper)));
    }
    int height = top + IntStream.of(heights).sum();
    var sheet =
        new Sheet(
            millimetres,
            paper.height().orElse(millimetres * height / width),
            paper.typeface(),
            paper.dotsPerInch());
    return new Drawing(title(), width, height, Theme.LIGHT.paper(), glyphs, used, sheet);
  }

  private List<Glyph> heading(TextMetrics metrics, int width) {
    String text = look.title().orElse(figures.size() == 1 ? title() : "");
    List<Glyph> lines = new ArrayList<>();
    for (String line : metrics.wrap(text, Face.TITLE, width - 2 * EDGE, 2)) {
      double y = EDGE + Face.TITLE.size() / 2 + lines.size() * TITLE_LINE;
      lines.add(new Glyph.Text(line, EDGE, y, Glyph.Anchor.START, Face.TITLE, Theme.LIGHT.ink()));
    }
    return lines;
  }

  /** The number of columns is that of a lone figure's panels, or else that of the figures. */
  private List<Figure> restyled() {
    List<Figure> parts = new ArrayList<>();
    int panels = 0;
    for (Figure figure : figures) {
      Figure part = new Restyling(look).of(figure, panels);
      int columns = figures.size() == 1 ? look.columns().orElse(part.columns()) : part.columns();
      parts.add(new Figure(part.id(), part.title(), part.panels(), columns, part.colorKeys()));
      panels += part.panels().size();
    }
    return parts;
  }

  /** The height that each row of figures needs. */
  private static int[] heights(List<Figure> parts, int columns, int width) {
    int[] heights = new int[Math.ceilDiv(parts.size(), columns)];
    for (int i = 0; i < parts.size(); i++) {
      heights[i / columns] = Math.max(heights[i / columns], height(parts.get(i), width));
    }
    return heights;
  }

  private static int height(Figure figure, int width) {
    int rows = Math.ceilDiv(figure.panels().size(), figure.columns());
    int categories =
        figure.panels().stream().map(Panel::y).mapToInt(y -> y.categories().size()).max().orElse(0);
    double narrowness = (double) width / PAGE_WIDTH;
    double row =
        figure.columns() > 1
            ? Math.max(170, 230 * narrowness)
            : rows > 1 ? Math.max(110, 150 * narrowness) : Math.max(190, 320 * narrowness);
    if (categories > 0) {
      row = 30 + categories * (categories > 20 ? 16 : 24);
    }
    return (int) Math.min(100 - TITLE_LINE + rows * row, MOST_HEIGHT);
  }
}
