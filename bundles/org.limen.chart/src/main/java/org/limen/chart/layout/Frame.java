package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.Axis;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Glyph.Anchor;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;
import org.limen.chart.layout.Ticks.Tick;

/** Draws what surrounds plots: frames, ticks, the names of axes and colour bars. */
final class Frame {
  static final double TICK = 5;
  static final double LINE = 16;
  static final double COLOR_BAR_WIDTH = 92;

  private static final int COLOR_BAR_STEPS = 128;

  private final Page page;
  private final List<Glyph> glyphs;
  private final Pen pen;

  Frame(Page page, List<Glyph> glyphs) {
    this.page = page;
    this.glyphs = glyphs;
    this.pen = Pen.solid(page.theme().faint(), 1);
  }

  /** The middle of the pixel, where a thin line stays sharp. */
  static double crisp(double pixel) {
    return Math.floor(pixel) + 0.5;
  }

  List<Tick> horizontalTicks(Scale scale) {
    boolean named = scale.axis().kind() == Axis.Kind.CATEGORY;
    return Ticks.of(scale, tick -> named ? width(tick) + 6 : Math.max(width(tick) + 18, 52));
  }

  List<Tick> verticalTicks(Scale scale) {
    double room =
        switch (scale.axis().kind()) {
          case CATEGORY -> Face.SMALL.size();
          case LOG -> 22;
          default -> Math.clamp(scale.pixels() / 6, 20, 36);
        };
    return Ticks.of(scale, tick -> room);
  }

  double width(Tick tick) {
    return page.metrics().width(shortened(tick), Face.SMALL)
        + page.metrics().width(tick.exponent(), Face.EXPONENT);
  }

  void border(Box box) {
    glyphs.add(Glyph.Lines.of(pen, box.grown(0.5).outline()));
  }

  /**
   * Draws a horizontal axis, with so many lines for its name. With none it has no labels either.
   */
  void bottomAxis(Box box, Scale scale, List<Tick> ticks, int nameLines) {
    boolean labelled = nameLines > 0;
    List<double[]> marks = new ArrayList<>();
    for (Tick tick : ticks) {
      double x = crisp(scale.pixel(tick.value()));
      marks.add(new double[] {x, box.bottom(), x, box.bottom() + length(tick)});
      if (labelled && tick.major()) {
        double half = width(tick) / 2;
        label(
            tick,
            Math.min(x, page.width() - half - 1),
            box.bottom() + TICK + LINE / 2 + 1,
            Anchor.MIDDLE);
      }
    }
    glyphs.add(new Glyph.Lines(marks, pen));
    if (labelled) {
      double y = box.bottom() + TICK + 1.5 * LINE + 3;
      for (String line :
          page.metrics().wrap(scale.axis().label(), Face.LABEL, box.width() + 30, nameLines)) {
        text(line, box.centerX(), y, Anchor.MIDDLE, Face.LABEL);
        y += LINE - 2;
      }
    }
  }

  /**
   * Draws a vertical axis on the left of an edge, or on its right, with its name at {@code nameX}.
   */
  void sideAxis(double edge, double nameX, Box box, Scale scale, List<Tick> ticks) {
    double outwards = Math.signum(nameX - edge);
    List<double[]> marks = new ArrayList<>();
    for (Tick tick : ticks) {
      double y = crisp(scale.pixel(tick.value()));
      marks.add(new double[] {edge, y, edge + outwards * length(tick), y});
      if (tick.major()) {
        label(tick, edge + outwards * (TICK + 3), y, outwards < 0 ? Anchor.END : Anchor.START);
      }
    }
    glyphs.add(new Glyph.Lines(marks, pen));
    List<String> lines = name(scale.axis(), box.height());
    for (int i = 0; i < lines.size(); i++) {
      double x = nameX + i * (LINE - 2);
      // On its side, a lone I would read as a dash.
      boolean upright = page.metrics().width(scale.axis().label(), Face.LABEL) <= LINE + 2;
      glyphs.add(
          new Glyph.Text(
              lines.get(i),
              x,
              box.centerY(),
              Anchor.MIDDLE,
              Face.LABEL,
              page.theme().ink(),
              upright));
    }
  }

  /** The lines of a vertical axis's name. */
  List<String> name(Axis axis, double height) {
    return page.metrics().wrap(axis.label(), Face.LABEL, height + 10, 2);
  }

  void colorBar(Box plot, String quantity, Interval range) {
    Box bar = new Box(plot.right() + 12, plot.y(), 12, plot.height());
    int[] pixels = new int[COLOR_BAR_STEPS];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = Theme.heat(1 - (i + 0.5) / pixels.length);
    }
    glyphs.add(new Glyph.Raster(bar, 1, pixels.length, pixels));
    border(bar);
    String name = page.metrics().fit(quantity, Face.LABEL, bar.height());
    Scale scale = new Scale(Axis.linear(name), range, bar.bottom(), bar.y());
    List<Tick> ticks = verticalTicks(scale);
    double labels = ticks.stream().mapToDouble(this::width).max().orElse(0);
    sideAxis(bar.right(), bar.right() + TICK + labels + LINE - 2, bar, scale, ticks);
  }

  void text(String text, double x, double y, Anchor anchor, Face face) {
    if (!text.isEmpty()) {
      glyphs.add(new Glyph.Text(text, x, y, anchor, face, page.theme().ink()));
    }
  }

  private void label(Tick tick, double x, double y, Anchor anchor) {
    if (tick.exponent().isEmpty()) {
      text(shortened(tick), x, y, anchor, Face.SMALL);
      return;
    }
    double joint =
        x - anchor.share() * width(tick) + page.metrics().width(tick.label(), Face.SMALL);
    text(tick.label(), joint, y, Anchor.END, Face.SMALL);
    text(tick.exponent(), joint + 0.5, y - 4, Anchor.START, Face.EXPONENT);
  }

  private String shortened(Tick tick) {
    return page.metrics().fit(tick.label(), Face.SMALL, Math.max(110, page.width() * 0.3));
  }

  private static double length(Tick tick) {
    return tick.major() ? TICK : TICK * 0.6;
  }
}
