package org.limen.chart.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.limen.chart.text.Notation;
import org.limen.chart.text.TextRun;

/** Renders drawings with Java 2D, at the resolution of their sheets. */
public final class Png {
  private static final double MAX_PIXELS = 6e7;
  private static final double PIXELS_PER_INCH = 96;
  private static final double INCHES_PER_METRE = 1 / 0.0254;
  private static final String METADATA_FORMAT = "javax_imageio_png_1.0";

  private final MachineFonts fonts;
  private final Notation notation;

  private Png(Drawing drawing) {
    fonts = MachineFonts.of(drawing.sheet().typeface());
    notation = drawing.notation();
  }

  /** One image with the drawings below each other. A very large one gets fewer dots to the inch. */
  public static byte[] of(List<Drawing> drawings) {
    List<Png> painters = drawings.stream().map(Png::new).toList();
    List<Sheet> sheets = drawings.stream().map(Drawing::sheet).toList();
    double width = sheets.stream().mapToDouble(Sheet::widthInPixels).max().orElse(1);
    double height = Math.max(1, sheets.stream().mapToDouble(Sheet::heightInPixels).sum());
    double finest = sheets.stream().mapToDouble(Sheet::dotsPerInch).max().orElse(PIXELS_PER_INCH);
    double zoom = Math.min(finest / PIXELS_PER_INCH, Math.sqrt(MAX_PIXELS / width / height));
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(width * zoom),
            (int) Math.round(height * zoom),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.scale(zoom, zoom);
    for (int i = 0; i < drawings.size(); i++) {
      Drawing drawing = drawings.get(i);
      double tall = drawing.sheet().heightInPixels();
      graphics.setColor(new Color(drawing.background()));
      graphics.fill(new Rectangle2D.Double(0, -1, width + 2, tall + 3));
      Graphics2D scaled = (Graphics2D) graphics.create();
      scaled.scale(drawing.scale(), drawing.scale());
      for (Glyph glyph : drawing.glyphs()) {
        painters.get(i).draw(scaled, glyph);
      }
      scaled.dispose();
      graphics.translate(0, tall);
    }
    graphics.dispose();
    return encode(image, zoom * PIXELS_PER_INCH);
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
    graphics.setStroke(new BasicStroke(Glyph.Dots.RIM_WIDTH));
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
    List<TextRun> runs = notation.runs(text.text());
    Face face = text.face();
    Graphics2D inner = (Graphics2D) graphics.create();
    inner.setColor(new Color(text.color(), true));
    inner.translate(text.x(), text.y());
    inner.rotate(text.upright() ? 0 : -Math.PI / 2);
    double x =
        -text.anchor().share() * runs.stream().mapToDouble(run -> fonts.width(run, face)).sum();
    for (TextRun run : runs) {
      inner.setFont(fonts.font(run, face));
      inner.drawString(
          run.text(),
          (float) x,
          (float) ((Glyph.Text.BASELINE + run.level().drop()) * face.size()));
      x += fonts.width(run, face);
    }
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

  static BufferedImage image(Glyph.Raster raster) {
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
