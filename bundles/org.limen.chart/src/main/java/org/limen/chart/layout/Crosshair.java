package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Glyph.Anchor;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;

/** Draws a reading over its plot: the hairs, a ring on each value, and a card that lists them. */
public final class Crosshair {
  private static final double ROW = 15;
  private static final double PADDING = 6;
  private static final double OFFSET = 14;
  private static final double BULLET = 12;

  private Crosshair() {}

  public static List<Glyph> of(Reading reading, Plot plot, Page page) {
    List<String> hints = new ArrayList<>();
    reading.request().ifPresent(request -> hints.add("Click: " + request.label()));
    plot.panel().drag().ifPresent(action -> hints.add("Drag: " + action.label()));
    return draw(reading, plot, page, hints);
  }

  /** The values in a plot at the x of a pointer that is on another plot, above or below it. */
  public static List<Glyph> echo(Scene scene, Plot plot, double x) {
    Reading reading = Probe.at(scene, plot, x, plot.box().y() - 2 * Probe.REACH);
    return reading.values().isEmpty() ? List.of() : draw(reading, plot, scene.page(), List.of());
  }

  private static List<Glyph> draw(Reading reading, Plot plot, Page page, List<String> hints) {
    Box area = plot.box();
    Theme theme = page.theme();
    Pen hair = Pen.solid(Theme.translucent(theme.ink(), 0.4), 1);
    double x = Frame.crisp(reading.x());
    double y = Frame.crisp(reading.y());
    List<Glyph> glyphs = new ArrayList<>();
    glyphs.add(Glyph.Lines.of(hair, x, area.y(), x, area.bottom()));
    glyphs.add(Glyph.Lines.of(hair, area.x(), y, area.right(), y));
    for (Reading.Value value : reading.values()) {
      if (area.contains(value.x(), value.y())) {
        glyphs.add(
            new Glyph.Dots(new double[] {value.x(), value.y()}, 3.5, theme.paper(), value.color()));
      }
    }
    card(reading, plot.box(), page, hints, glyphs);
    return glyphs;
  }

  private static void card(
      Reading reading, Box area, Page page, List<String> hints, List<Glyph> glyphs) {
    Theme theme = page.theme();
    long room = (long) ((area.height() - 2 * PADDING) / ROW) - 1 - hints.size();
    List<Reading.Value> nearest =
        reading.values().stream()
            .filter(value -> !(value.label() + value.text()).isEmpty())
            .sorted(Comparator.comparingDouble(value -> Math.abs(value.y() - reading.y())))
            .limit(Math.max(1, room))
            .toList();
    List<Reading.Value> values = reading.values().stream().filter(nearest::contains).toList();
    double width = page.metrics().width(reading.heading(), Face.SMALL);
    for (Reading.Value value : values) {
      width =
          Math.max(
              width,
              BULLET + page.metrics().width(value.label() + "    " + value.text(), Face.SMALL));
    }
    for (String hint : hints) {
      width = Math.max(width, page.metrics().width(hint, Face.SMALL));
    }
    Box card =
        place(
            reading,
            area,
            width + 2 * PADDING,
            (1 + values.size() + hints.size()) * ROW + 2 * PADDING);
    glyphs.add(Glyph.Areas.of(Theme.translucent(theme.paper(), 0.94), card.outline()));
    glyphs.add(Glyph.Lines.of(Pen.solid(theme.faint(), 1), card.outline()));
    double left = card.x() + PADDING;
    double y = card.y() + PADDING + ROW / 2;
    glyphs.add(new Glyph.Text(reading.heading(), left, y, Anchor.START, Face.SMALL, theme.ink()));
    for (Reading.Value value : values) {
      y += ROW;
      glyphs.add(new Glyph.Dots(new double[] {left + 4, y}, 3.5, value.color(), value.color()));
      glyphs.add(
          new Glyph.Text(value.label(), left + BULLET, y, Anchor.START, Face.SMALL, theme.ink()));
      glyphs.add(
          new Glyph.Text(
              value.text(), card.right() - PADDING, y, Anchor.END, Face.SMALL, theme.ink()));
    }
    for (String hint : hints) {
      y += ROW;
      glyphs.add(new Glyph.Text(hint, left, y, Anchor.START, Face.SMALL, theme.muted()));
    }
  }

  private static Box place(Reading reading, Box area, double width, double height) {
    boolean fitsRight = reading.x() + OFFSET + width < area.right();
    double x = fitsRight ? reading.x() + OFFSET : reading.x() - OFFSET - width;
    double y = Math.min(reading.y() + OFFSET, area.bottom() - height - 2);
    return new Box(
        Frame.crisp(Math.max(x, area.x())),
        Frame.crisp(Math.max(y, area.y())),
        Math.ceil(width),
        height);
  }
}
