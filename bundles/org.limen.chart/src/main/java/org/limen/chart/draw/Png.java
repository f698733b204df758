package org.limen.chart.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.limen.model.InputException;

/** Renders drawings with Java 2D, at the 300 dots to the inch that journals ask for. */
public final class Png {
  private static final double DOTS_PER_INCH = 300;
  private static final double MAX_PIXELS = 3e7;
  private static final double PIXELS_PER_INCH = 96;
  private static final double INCHES_PER_METRE = 1 / 0.0254;
  private static final String SAMPLE = "Infected mosquitoes 0.12345";
  private static final String METADATA_FORMAT = "javax_imageio_png_1.0";

  static {
    // Otherwise Java 2D looks for a display, and on macOS it contends with SWT for the main thread.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final String family =
      Stream.of("Helvetica", "Arial", "Liberation Sans", "Nimbus Sans")
          .filter(name -> !Font.DIALOG.equals(new Font(name, Font.PLAIN, 1).getFamily()))
          .findFirst()
          .orElse(Font.SANS_SERIF);

  /** Shrinks a font that runs wider than the layout has allowed for. */
  private final double fontScale =
      Math.min(
          1,
          TextMetrics.ESTIMATED.width(SAMPLE, Face.LABEL)
              / new Font(family, Font.PLAIN, 1)
                  .deriveFont((float) Face.LABEL.size())
                  .getStringBounds(SAMPLE, new FontRenderContext(null, true, true))
                  .getWidth());

  private Png() {}

  /** One image with the drawings below each other. A very tall one gets fewer dots to the inch. */
  public static byte[] of(List<Drawing> drawings) {
    int width = drawings.stream().mapToInt(Drawing::width).max().orElse(1);
    int height = Math.max(1, drawings.stream().mapToInt(Drawing::height).sum());
    double zoom = Math.min(DOTS_PER_INCH / PIXELS_PER_INCH, Math.sqrt(MAX_PIXELS / width / height));
    BufferedImage image =
        new BufferedImage(
            (int) (width * zoom), (int) (height * zoom), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.scale(zoom, zoom);
    Png png = withFonts();
    for (Drawing drawing : drawings) {
      graphics.setColor(new Color(drawing.background()));
      graphics.fillRect(0, -1, width, drawing.height() + 2);
      drawing.glyphs().forEach(glyph -> png.draw(graphics, glyph));
      graphics.translate(0, drawing.height());
    }
    graphics.dispose();
    return encode(image, zoom * PIXELS_PER_INCH);
  }

  private static Png withFonts() {
    try {
      return new Png();
    } catch (LinkageError | InternalError | RuntimeException e) {
      // Java reports a machine with no fonts, or no font library, in each of these ways.
      throw new InputException(
          "A PNG image needs fonts, and Java finds none here. Install fontconfig and a font, or ask for SVG.",
          e);
    }
  }

  static byte[] of(Glyph.Raster raster) {
    return encode(image(raster), PIXELS_PER_INCH);
  }

  private void draw(Graphics2D graphics, Glyph glyph) {
    switch (glyph) {
      case Glyph.Lines(List<double[]> paths, Pen pen) -> {
        float[] dashes = pen.dashes();
        graphics.setColor(new Color(pen.color(), true));
        graphics.setStroke(
            new BasicStroke(
                (float) pen.width(),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0));
        graphics.draw(path(paths));
      }
      case Glyph.Areas(List<double[]> paths, int color) -> {
        graphics.setColor(new Color(color, true));
        graphics.fill(path(paths));
      }
      case Glyph.Dots dots -> dots(graphics, dots);
      case Glyph.Text text -> text(graphics, text);
      case Glyph.Raster raster -> {
        Box box = raster.box();
        AffineTransform place = AffineTransform.getTranslateInstance(box.x(), box.y());
        place.scale(box.width() / raster.columns(), box.height() / raster.rows());
        graphics.drawImage(image(raster), place, null);
      }
      case Glyph.Clipped(Box box, List<Glyph> glyphs) -> {
        Graphics2D inner = (Graphics2D) graphics.create();
        inner.clip(new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()));
        glyphs.forEach(each -> draw(inner, each));
        inner.dispose();
      }
    }
  }

  private static void dots(Graphics2D graphics, Glyph.Dots dots) {
    graphics.setStroke(new BasicStroke(1.4f));
    double r = dots.radius();
    for (int i = 0; i < dots.centres().length; i += 2) {
      var disc =
          new Ellipse2D.Double(dots.centres()[i] - r, dots.centres()[i + 1] - r, 2 * r, 2 * r);
      graphics.setColor(new Color(dots.inside(), true));
      graphics.fill(disc);
      if (dots.rim() != dots.inside()) {
        graphics.setColor(new Color(dots.rim(), true));
        graphics.draw(disc);
      }
    }
  }

  private void text(Graphics2D graphics, Glyph.Text text) {
    int weight = text.face().bold() ? Font.BOLD : Font.PLAIN;
    Font font = new Font(family, weight, 1);
    if (font.canDisplayUpTo(text.text()) >= 0) {
      // Only logical fonts fall back on others for the letters they lack.
      font = new Font(Font.SANS_SERIF, weight, 1);
    }
    Graphics2D inner = (Graphics2D) graphics.create();
    inner.setFont(font.deriveFont((float) (text.face().size() * fontScale)));
    inner.setColor(new Color(text.color(), true));
    inner.translate(text.x(), text.y());
    inner.rotate(text.upright() ? 0 : -Math.PI / 2);
    double width = inner.getFontMetrics().getStringBounds(text.text(), inner).getWidth();
    inner.drawString(
        text.text(),
        (float) (-width * text.anchor().share()),
        (float) (Glyph.Text.BASELINE * text.face().size()));
    inner.dispose();
  }

  private static Path2D path(List<double[]> paths) {
    Path2D all = new Path2D.Double();
    for (double[] path : paths) {
      all.moveTo(path[0], path[1]);
      for (int i = 2; i < path.length; i += 2) {
        all.lineTo(path[i], path[i + 1]);
      }
    }
    return all;
  }

  private static BufferedImage image(Glyph.Raster raster) {
    var image = new BufferedImage(raster.columns(), raster.rows(), BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, raster.columns(), raster.rows(), raster.pixels());
    return image;
  }

  private static byte[] encode(BufferedImage image, double dotsPerInch) {
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(dotsPerInch * INCHES_PER_METRE));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
    root.appendChild(resolution);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      metadata.mergeTree(METADATA_FORMAT, root);
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
