package org.limen.chart.swt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.text.Notation;
import org.limen.chart.text.TextRun;

/**
 * Paints glyphs and measures text for a control. It owns the fonts, and frees them with the
 * control.
 */
public final class GlyphPainter implements TextMetrics {
  private static final int MAX_MEASURED = 4000;
  private static final PaletteData RGB = new PaletteData(0xFF0000, 0xFF00, 0xFF);

  private record Lettering(String text, Face face) {}

  private record Style(Face face, TextRun.Level level, boolean italic) {}

  /** A run of a text, measured in its font. */
  private record Piece(TextRun run, Font font, int width, int ascent, int height) {}

  private final Display display;
  private final TextLayout ruler;
  private final Map<Style, Font> fonts = new HashMap<>();
  private final Map<Lettering, List<Piece>> measured = new HashMap<>();
  private Notation notation = Notation.NONE;

  public GlyphPainter(Control owner) {
    display = owner.getDisplay();
    ruler = new TextLayout(display);
    owner.addDisposeListener(
        event -> {
          ruler.dispose();
          fonts.values().forEach(Font::dispose);
        });
  }

  /** The colour without its transparency. Colours hold no handle, so it needs no disposal. */
  public static Color color(int argb) {
    return new Color(argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF);
  }

  @Override
  public double width(String text, Face face) {
    return pieces(text, face).stream().mapToInt(Piece::width).sum();
  }

  /** From now on, sets these names as symbols. */
  public void setNotation(Notation other) {
    notation = other;
    measured.clear();
  }

  private List<Piece> pieces(String text, Face face) {
    if (measured.size() > MAX_MEASURED) {
      measured.clear();
    }
    return measured.computeIfAbsent(
        new Lettering(text, face),
        key -> notation.runs(text).stream().map(run -> measure(run, face)).toList());
  }

  private Piece measure(TextRun run, Face face) {
    Font font = fonts.computeIfAbsent(new Style(face, run.level(), run.italic()), this::font);
    ruler.setFont(font);
    ruler.setText(run.text());
    Rectangle bounds = ruler.getLineBounds(0);
    return new Piece(run, font, bounds.width, ruler.getLineMetrics(0).getAscent(), bounds.height);
  }

  private Font font(Style style) {
    double pointsPerPixel = "cocoa".equals(SWT.getPlatform()) ? 1 : 0.75;
    return new Font(
        display,
        display.getSystemFont().getFontData()[0].getName(),
        (int) Math.ceil(style.face().size() * style.level().size() * pointsPerPixel - 0.3),
        (style.face().bold() ? SWT.BOLD : SWT.NORMAL) | (style.italic() ? SWT.ITALIC : SWT.NORMAL));
  }

  /** Paints the glyphs magnified, with the corner of a box of the drawing at the GC's origin. */
  public void paint(GC gc, List<Glyph> glyphs, Box shown, float zoom) {
    Transform shift = new Transform(display, zoom, 0, 0, zoom, 0, 0);
    shift.translate((float) -shown.x(), (float) -shown.y());
    try {
      gc.setAntialias(SWT.ON);
      gc.setFillRule(SWT.FILL_WINDING);
      gc.setTransform(shift);
      glyphs.forEach(glyph -> paint(gc, glyph));
    } finally {
      gc.setTransform(null);
      gc.setAlpha(0xFF);
      gc.setLineAttributes(new LineAttributes(1, SWT.CAP_FLAT, SWT.JOIN_ROUND));
      shift.dispose();
    }
  }

  private void paint(GC gc, Glyph glyph) {
    switch (glyph) {
      case Glyph.Lines(List<double[]> paths, Pen pen) -> {
        use(gc, pen);
        // SWT moves strokes of odd width by half a pixel, which the layout has done already.
        Path path = path(paths, Math.round(pen.width()) % 2 == 1 ? -0.5f : 0);
        gc.drawPath(path);
        path.dispose();
      }
      case Glyph.Areas(List<double[]> paths, int color) -> {
        Path path = path(paths, 0);
        fill(gc, path, color);
        path.dispose();
      }
      case Glyph.Dots dots -> dots(gc, dots);
      case Glyph.Text text -> text(gc, text);
      case Glyph.Raster raster -> raster(gc, raster);
      case Glyph.Clipped(Box box, List<Glyph> glyphs) -> {
        Rectangle before = gc.getClipping();
        gc.setClipping(before.intersection(rectangle(box)));
        glyphs.forEach(each -> paint(gc, each));
        gc.setClipping(before);
      }
    }
  }

  static Rectangle rectangle(Box box) {
    return new Rectangle(
        (int) Math.round(box.x()),
        (int) Math.round(box.y()),
        (int) Math.round(box.width()),
        (int) Math.round(box.height()));
  }

  private static void use(GC gc, Pen pen) {
    float[] dashes = pen.dashes();
    boolean solid = dashes.length == 0;
    gc.setForeground(color(pen.color()));
    gc.setAlpha(pen.color() >>> 24);
    gc.setLineAttributes(
        new LineAttributes(
            (float) pen.width(),
            SWT.CAP_FLAT,
            SWT.JOIN_ROUND,
            solid ? SWT.LINE_SOLID : SWT.LINE_CUSTOM,
            solid ? null : dashes,
            0,
            10));
  }

  private static void fill(GC gc, Path path, int color) {
    gc.setBackground(color(color));
    gc.setAlpha(color >>> 24);
    gc.fillPath(path);
  }

  private Path path(List<double[]> paths, float shift) {
    Path all = new Path(display);
    for (double[] path : paths) {
      all.moveTo((float) path[0] + shift, (float) path[1] + shift);
      for (int i = 2; i < path.length; i += 2) {
        all.lineTo((float) path[i] + shift, (float) path[i + 1] + shift);
      }
    }
    return all;
  }

  private void dots(GC gc, Glyph.Dots dots) {
    boolean rimmed = dots.rim() != dots.inside();
    if (rimmed) {
      discs(gc, dots.centres(), (float) dots.radius() + 0.7f, dots.rim());
    }
    discs(gc, dots.centres(), (float) dots.radius() - (rimmed ? 0.7f : 0), dots.inside());
  }

  private void discs(GC gc, double[] centres, float radius, int color) {
    Path path = new Path(display);
    for (int i = 0; i < centres.length; i += 2) {
      float left = (float) centres[i] - radius;
      float top = (float) centres[i + 1] - radius;
      if (radius < 1.5) {
        // So small a square looks like a disc, and thousands of them fill much faster.
        path.addRectangle(left + 0.2f, top + 0.2f, 2 * radius - 0.4f, 2 * radius - 0.4f);
      } else {
        path.addArc(left, top, 2 * radius, 2 * radius, 0, 360);
      }
    }
    fill(gc, path, color);
    path.dispose();
  }

  private void text(GC gc, Glyph.Text text) {
    gc.setForeground(color(text.color()));
    gc.setAlpha(0xFF);
    if (text.upright()) {
      write(gc, text, text.x(), text.y());
      return;
    }
    Transform before = new Transform(display);
    Transform turned = new Transform(display);
    gc.getTransform(before);
    gc.getTransform(turned);
    turned.translate(Math.round(text.x()), Math.round(text.y()));
    turned.rotate(-90);
    gc.setTransform(turned);
    write(gc, text, 0, 0);
    gc.setTransform(before);
    turned.dispose();
    before.dispose();
  }

  private void write(GC gc, Glyph.Text text, double x, double y) {
    List<Piece> pieces = pieces(text.text(), text.face());
    if (pieces.isEmpty()) {
      return;
    }
    int left = (int) Math.round(x - width(text.text(), text.face()) * text.anchor().share());
    double baseline = Math.round(y - pieces.getFirst().height() / 2.0) + pieces.getFirst().ascent();
    for (Piece piece : pieces) {
      double top = baseline + piece.run().level().drop() * text.face().size() - piece.ascent();
      gc.setFont(piece.font());
      gc.drawString(piece.run().text(), left, (int) Math.round(top), true);
      left += piece.width();
    }
  }

  private void raster(GC gc, Glyph.Raster raster) {
    int[] pixels = raster.pixels();
    ImageData data = new ImageData(raster.columns(), raster.rows(), 32, RGB);
    data.setPixels(0, 0, pixels.length, pixels, 0);
    data.alphaData = new byte[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      data.alphaData[i] = (byte) (pixels[i] >>> 24);
    }
    Image image = new Image(display, data);
    Rectangle to = rectangle(raster.box());
    gc.setAlpha(0xFF);
    gc.drawImage(image, 0, 0, raster.columns(), raster.rows(), to.x, to.y, to.width, to.height);
    image.dispose();
  }
}
