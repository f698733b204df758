package org.limen.chart.draw;

import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.limen.chart.text.TextRun;

/** Writes drawings as PDF, a page each: curves stay curves, and text stays text. */
public final class Pdf {
  private static final double POINTS_PER_PIXEL = 0.75;

  /** The distance of a Bézier control point that best fits a quarter of a unit circle. */
  private static final float ARC = 0.5523f;

  private static final float SLANT = 0.2f;
  private static final float THICKENING = 0.035f;

  private final PDDocument document;
  private final PDPageContentStream out;
  private final PdfFonts fonts;
  private final Drawing drawing;
  private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();

  private Pdf(PDDocument document, PDPageContentStream out, PdfFonts fonts, Drawing drawing) {
    this.document = document;
    this.out = out;
    this.fonts = fonts;
    this.drawing = drawing;
  }

  public static byte[] of(List<Drawing> drawings) {
    try (PDDocument document = new PDDocument()) {
      PdfFonts fonts = new PdfFonts(document);
      for (Drawing drawing : drawings) {
        float width = (float) (drawing.sheet().widthInPixels() * POINTS_PER_PIXEL);
        float height = (float) (drawing.sheet().heightInPixels() * POINTS_PER_PIXEL);
        float scale = (float) (drawing.scale() * POINTS_PER_PIXEL);
        PDPage page = new PDPage(new PDRectangle(width, height));
        document.addPage(page);
        try (var out = new PDPageContentStream(document, page)) {
          out.transform(new Matrix(scale, 0, 0, -scale, 0, height));
          out.setLineJoinStyle(1);
          new Pdf(document, out, fonts, drawing).draw(drawing.glyphs());
        }
      }
      document
          .getDocumentInformation()
          .setTitle(String.join("; ", drawings.stream().map(Drawing::title).toList()));
      // No clock in the file's id, so that the same figure gives the same bytes.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // pdfTeX and publishers' tools take version 1.4, which has no object streams.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void draw(List<Glyph> glyphs) throws IOException {
    for (Glyph glyph : glyphs) {
      out.saveGraphicsState();
      switch (glyph) {
        case Glyph.Lines lines -> lines(lines);
        case Glyph.Areas(List<double[]> paths, int color) -> {
          use(color, color);
          if (trace(paths)) {
            out.fill();
          }
        }
        case Glyph.Dots dots -> dots(dots);
        case Glyph.Text text -> text(text);
        case Glyph.Raster raster -> {
          Box box = raster.box();
          out.drawImage(
              LosslessFactory.createFromImage(document, Png.image(raster)),
              new Matrix(
                  (float) box.width(),
                  0,
                  0,
                  (float) -box.height(),
                  (float) box.x(),
                  (float) box.bottom()));
        }
        case Glyph.Clipped(Box box, List<Glyph> inside) -> {
          trace(List.of(box.outline()));
          out.clip();
          draw(inside);
        }
      }
      out.restoreGraphicsState();
    }
  }

  private void lines(Glyph.Lines lines) throws IOException {
    use(lines.pen().color(), lines.pen().color());
    out.setLineWidth((float) lines.pen().width());
    out.setLineDashPattern(lines.pen().dashes(), 0);
    if (trace(lines.paths())) {
      out.stroke();
    }
  }

  /** Adds the paths, and says whether there were any. */
  private boolean trace(List<double[]> paths) throws IOException {
    for (double[] path : paths) {
      out.moveTo((float) path[0], (float) path[1]);
      for (int i = 2; i < path.length; i += 2) {
        out.lineTo((float) path[i], (float) path[i + 1]);
      }
    }
    return !paths.isEmpty();
  }

  private void dots(Glyph.Dots dots) throws IOException {
    use(dots.inside(), dots.rim());
    out.setLineWidth(Glyph.Dots.RIM_WIDTH);
    float r = (float) dots.radius();
    float k = ARC * r;
    for (int i = 0; i < dots.centres().length; i += 2) {
      float x = (float) dots.centres()[i];
      float y = (float) dots.centres()[i + 1];
      out.moveTo(x + r, y);
      out.curveTo(x + r, y + k, x + k, y + r, x, y + r);
      out.curveTo(x - k, y + r, x - r, y + k, x - r, y);
      out.curveTo(x - r, y - k, x - k, y - r, x, y - r);
      out.curveTo(x + k, y - r, x + r, y - k, x + r, y);
      if (dots.rim() == dots.inside()) {
        out.fill();
      } else {
        out.closeAndFillAndStroke();
      }
    }
  }

  private void text(Glyph.Text text) throws IOException {
    Face face = text.face();
    List<TextRun> runs = drawing.notation().runs(text.text());
    double[] widths = new double[runs.size()];
    for (int i = 0; i < widths.length; i++) {
      TextRun run = runs.get(i);
      OptionalDouble ems = fontOf(run, face).width(run.text());
      widths[i] =
          ems.isPresent()
              ? ems.getAsDouble() * face.size() * run.level().size()
              : machineFonts().width(run, face);
    }
    use(text.color(), text.color());
    out.transform(
        Matrix.getRotateInstance(
            text.upright() ? 0 : -Math.PI / 2, (float) text.x(), (float) text.y()));
    double x = -text.anchor().share() * Arrays.stream(widths).sum();
    for (int i = 0; i < widths.length; i++) {
      TextRun run = runs.get(i);
      write(
          run, face, (float) x, (float) ((Glyph.Text.BASELINE + run.level().drop()) * face.size()));
      x += widths[i];
    }
  }

  private void write(TextRun run, Face face, float x, float y) throws IOException {
    PdfFonts.Loaded font = fontOf(run, face);
    if (font.width(run.text()).isEmpty()) {
      outline(run, face, x, y);
      return;
    }
    float size = (float) (face.size() * run.level().size() * font.narrowing());
    boolean thickened = face.bold() && !font.real();
    out.setLineWidth(THICKENING * size);
    out.beginText();
    out.setFont(font.font(), size);
    out.setRenderingMode(thickened ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    out.setTextMatrix(new Matrix(1, 0, run.italic() && !font.real() ? SLANT : 0, -1, x, y));
    out.showText(run.text());
    out.endText();
  }

  /** Letters that the embedded font lacks, such as Thai ones, are drawn as shapes. */
  private void outline(TextRun run, Face face, float x, float y) throws IOException {
    PathIterator shape =
        new TextLayout(run.text(), machineFonts().font(run, face), MachineFonts.EXACT)
            .getOutline(AffineTransform.getTranslateInstance(x, y))
            .getPathIterator(null, 0.01);
    float[] point = new float[6];
    boolean any = false;
    for (; !shape.isDone(); shape.next()) {
      any = true;
      switch (shape.currentSegment(point)) {
        case PathIterator.SEG_MOVETO -> out.moveTo(point[0], point[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(point[0], point[1]);
        default -> out.closePath();
      }
    }
    if (any) {
      out.fill();
    }
  }

  private PdfFonts.Loaded fontOf(TextRun run, Face face) throws IOException {
    return fonts.font(drawing.sheet().typeface(), face.bold(), run.italic());
  }

  private MachineFonts machineFonts() {
    return MachineFonts.of(drawing.sheet().typeface());
  }

  private void use(int fill, int stroke) throws IOException {
    out.setNonStrokingColor(share(fill >> 16), share(fill >> 8), share(fill));
    out.setStrokingColor(share(stroke >> 16), share(stroke >> 8), share(stroke));
    if (fill >>> 24 != 0xFF) {
      out.setGraphicsStateParameters(opacities.computeIfAbsent(fill >>> 24, Pdf::opacity));
    }
  }

  private static PDExtendedGraphicsState opacity(int alpha) {
    var state = new PDExtendedGraphicsState();
    state.setNonStrokingAlphaConstant(share(alpha));
    state.setStrokingAlphaConstant(share(alpha));
    return state;
  }

  private static float share(int lowestByte) {
    return (lowestByte & 0xFF) / 255f;
  }
}
