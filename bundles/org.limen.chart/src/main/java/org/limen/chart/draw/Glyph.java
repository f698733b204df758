package org.limen.chart.draw;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One mark of a drawing. Paths are x, y pairs in pixels; nobody changes an array once it is here.
 */
public sealed interface Glyph {
  /** The same mark further right and further down. */
  default Glyph moved(double dx, double dy) {
    UnaryOperator<double[]> path =
        points ->
            IntStream.range(0, points.length)
                .mapToDouble(i -> points[i] + (i % 2 == 0 ? dx : dy))
                .toArray();
    return switch (this) {
      case Lines lines -> new Lines(lines.paths().stream().map(path).toList(), lines.pen());
      case Areas areas -> new Areas(areas.paths().stream().map(path).toList(), areas.color());
      case Dots dots ->
          new Dots(path.apply(dots.centres()), dots.radius(), dots.inside(), dots.rim());
      case Text t ->
          new Text(t.text(), t.x() + dx, t.y() + dy, t.anchor(), t.face(), t.color(), t.upright());
      case Raster raster ->
          new Raster(raster.box().moved(dx, dy), raster.columns(), raster.rows(), raster.pixels());
      case Clipped(Box box, List<Glyph> glyphs) ->
          new Clipped(box.moved(dx, dy), glyphs.stream().map(each -> each.moved(dx, dy)).toList());
    };
  }

  /** Which point of a text stands at its position. */
  enum Anchor {
    START(0),
    MIDDLE(0.5),
    END(1);

    private final double share;

    Anchor(double share) {
      this.share = share;
    }

    /** The share of the text's width that lies before the position. */
    public double share() {
      return share;
    }
  }

  /** Open paths, all drawn with one pen. */
  record Lines(List<double[]> paths, Pen pen) implements Glyph {
    public static Lines of(Pen pen, double... path) {
      return new Lines(List.of(path), pen);
    }
  }

  /** Filled polygons of one colour. */
  record Areas(List<double[]> paths, int color) implements Glyph {
    public static Areas of(int color, double... path) {
      return new Areas(List.of(path), color);
    }
  }

  /** Discs with a rim, which is left out where its colour is that of the inside. */
  record Dots(double[] centres, double radius, int inside, int rim) implements Glyph {
    static final float RIM_WIDTH = 1.4f;
  }

  /**
   * One line of text, centred on y.
   *
   * @param upright false turns it to read from bottom to top, centred on x
   */
  record Text(String text, double x, double y, Anchor anchor, Face face, int color, boolean upright)
      implements Glyph {
    /** From the middle of a line of text down to its baseline, in units of the font's size. */
    public static final double BASELINE = 0.35;

    public Text(String text, double x, double y, Anchor anchor, Face face, int color) {
      this(text, x, y, anchor, face, color, true);
    }
  }

  /** ARGB pixels, row by row from the top, stretched over a box. */
  record Raster(Box box, int columns, int rows, int[] pixels) implements Glyph {}

  /** Glyphs that show only inside a box. */
  record Clipped(Box box, List<Glyph> glyphs) implements Glyph {}
}
