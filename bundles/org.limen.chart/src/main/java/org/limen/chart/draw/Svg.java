package org.limen.chart.draw;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.limen.chart.text.Notation;
import org.limen.chart.text.TextRun;

/** Writes a drawing as SVG 1.1, with text left as text for a publisher to restyle. */
public final class Svg {
  private final StringBuilder out = new StringBuilder();

  private Notation notation = Notation.NONE;

  private Svg() {}

  /**
   * One {@code svg} element with the drawings below each other; a file as it is, or part of a page.
   */
  public static String of(List<Drawing> drawings) {
    List<Sheet> sheets = drawings.stream().map(Drawing::sheet).toList();
    double width = sheets.stream().mapToDouble(Sheet::widthInPixels).max().orElse(1);
    double height = sheets.stream().mapToDouble(Sheet::heightInPixels).sum();
    Svg svg = new Svg();
    svg.out
        .append("<svg xmlns=\"http://www.w3.org/2000/svg\"")
        .append(" xmlns:xlink=\"http://www.w3.org/1999/xlink\" role=\"img\"");
    // Whole pixels are a drawing's own size. Any other was asked for in millimetres.
    boolean inPixels = !(rounded(width) + rounded(height)).contains(".");
    svg.attribute("width", inPixels ? rounded(width) : millimetres(width))
        .attribute("height", inPixels ? rounded(height) : millimetres(height))
        .attribute("viewBox", "0 0 " + rounded(width) + " " + rounded(height))
        .attribute("stroke-linejoin", "round");
    String title = String.join("; ", drawings.stream().map(Drawing::title).toList());
    svg.out.append(">\n<title>").append(Markup.escape(title)).append("</title>\n");
    double top = 0;
    for (Drawing drawing : drawings) {
      double tall = drawing.sheet().heightInPixels();
      svg.write(Glyph.Areas.of(drawing.background(), new Box(0, top, width, tall).outline()));
      svg.out.append("<g");
      svg.attribute(
              "transform",
              "translate(0 " + rounded(top) + ") scale(" + (float) drawing.scale() + ")")
          .attribute("font-family", drawing.sheet().typeface().css());
      svg.out.append(">\n");
      svg.notation = drawing.notation();
      drawing.glyphs().forEach(svg::write);
      svg.out.append("</g>\n");
      top += tall;
    }
    return svg.out.append("</svg>\n").toString();
  }

  private static String millimetres(double pixels) {
    return rounded(pixels / Sheet.PIXELS_PER_MILLIMETRE) + "mm";
  }

  private void write(Glyph glyph) {
    switch (glyph) {
      case Glyph.Lines lines -> lines(lines);
      case Glyph.Areas areas -> {
        path(areas.paths()).color("fill", areas.color());
        out.append("/>\n");
      }
      case Glyph.Dots dots -> dots(dots);
      case Glyph.Text text -> text(text);
      case Glyph.Raster raster -> {
        out.append("<image preserveAspectRatio=\"none\"");
        String data = Base64.getEncoder().encodeToString(Png.of(raster));
        box(raster.box()).attribute("xlink:href", "data:image/png;base64," + data);
        out.append("/>\n");
      }
      case Glyph.Clipped clipped -> clipped(clipped);
    }
  }

  private void lines(Glyph.Lines lines) {
    Pen pen = lines.pen();
    path(lines.paths()).attribute("fill", "none").color("stroke", pen.color());
    number("stroke-width", pen.width());
    StringBuilder dashes = new StringBuilder();
    for (float length : pen.dashes()) {
      dashes.append(' ').append(rounded(length));
    }
    if (!dashes.isEmpty()) {
      attribute("stroke-dasharray", dashes.substring(1));
    }
    out.append("/>\n");
  }

  private void dots(Glyph.Dots dots) {
    out.append("<g");
    color("fill", dots.inside());
    if (dots.rim() != dots.inside()) {
      color("stroke", dots.rim()).number("stroke-width", Glyph.Dots.RIM_WIDTH);
    }
    out.append('>');
    for (int i = 0; i < dots.centres().length; i += 2) {
      out.append("<circle");
      number("cx", dots.centres()[i])
          .number("cy", dots.centres()[i + 1])
          .number("r", dots.radius());
      out.append("/>");
    }
    out.append("</g>\n");
  }

  private void text(Glyph.Text text) {
    out.append("<text");
    number("x", text.x()).number("y", text.y() + Glyph.Text.BASELINE * text.face().size());
    number("font-size", text.face().size()).color("fill", text.color());
    attribute("text-anchor", text.anchor().name().toLowerCase(Locale.ROOT));
    if (text.face().bold()) {
      attribute("font-weight", "bold");
    }
    if (!text.upright()) {
      attribute("transform", "rotate(-90 " + rounded(text.x()) + " " + rounded(text.y()) + ")");
    }
    List<TextRun> runs = notation.runs(text.text());
    if (!runs.stream().map(TextRun::text).collect(Collectors.joining()).equals(text.text())) {
      attribute("aria-label", Markup.escape(text.text()));
    }
    out.append('>');
    runs(runs, text.face().size());
    out.append("</text>\n");
  }

  /** Scripts move by {@code dy}, which more programs honour than a shift of the baseline. */
  private void runs(List<TextRun> runs, double size) {
    double drop = 0;
    for (TextRun run : runs) {
      if (run.equals(TextRun.plain(run.text())) && drop == 0) {
        out.append(Markup.escape(run.text()));
        continue;
      }
      out.append("<tspan");
      if (run.italic()) {
        attribute("font-style", "italic");
      }
      if (run.level() != TextRun.Level.BASE) {
        number("font-size", run.level().size() * size);
      }
      if (run.level().drop() != drop) {
        number("dy", (run.level().drop() - drop) * size);
        drop = run.level().drop();
      }
      out.append('>').append(Markup.escape(run.text())).append("</tspan>");
    }
  }

  /** A nested viewport clips, and unlike a clip path it needs no id that could clash in a page. */
  private void clipped(Glyph.Clipped clipped) {
    Box box = clipped.box();
    out.append("<svg");
    box(box)
        .attribute(
            "viewBox",
            String.join(
                " ",
                rounded(box.x()),
                rounded(box.y()),
                rounded(box.width()),
                rounded(box.height())));
    out.append(">\n");
    clipped.glyphs().forEach(this::write);
    out.append("</svg>\n");
  }

  private Svg path(List<double[]> paths) {
    out.append("<path d=\"");
    for (double[] path : paths) {
      for (int i = 0; i < path.length; i += 2) {
        out.append(i == 0 ? 'M' : ' ').append(rounded(path[i]));
        out.append(',').append(rounded(path[i + 1]));
      }
    }
    out.append('"');
    return this;
  }

  private Svg box(Box box) {
    return number("x", box.x())
        .number("y", box.y())
        .number("width", box.width())
        .number("height", box.height());
  }

  private Svg color(String name, int argb) {
    attribute(name, "#" + Integer.toHexString(argb | 0xFF000000).substring(2));
    int alpha = argb >>> 24;
    return alpha == 0xFF ? this : number(name + "-opacity", alpha / 255.0);
  }

  private Svg number(String name, double value) {
    return attribute(name, rounded(value));
  }

  private Svg attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(value).append('"');
    return this;
  }

  private static String rounded(double value) {
    long hundredths = Math.round(value * 100);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : Double.toString(hundredths / 100.0);
  }
}
