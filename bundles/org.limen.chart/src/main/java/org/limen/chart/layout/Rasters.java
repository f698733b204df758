package org.limen.chart.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.limen.chart.Doubles;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.chart.Style.Stroke;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Theme;

/** Draws maps and clouds of points, whose cost is bounded by the pixels and not by the data. */
final class Rasters {
  private static final int MAX_DOTS = 5000;
  private static final int SHADES = 256;

  private final Box box;
  private final Scale x;
  private final Scale y;
  private final Palette palette;
  private final double density;
  private final int columns;
  private final int rows;

  Rasters(Box box, Scale x, Scale y, Palette palette, double density) {
    this.box = box;
    this.x = x;
    this.y = y;
    this.palette = palette;
    this.density = density;
    this.columns = (int) Math.ceil(box.width() * density);
    this.rows = (int) Math.ceil(box.height() * density);
  }

  /** The cell that holds a value, or -1. */
  static int cellAt(Doubles edges, double value) {
    int above = edges.ceilingIndex(value);
    return above < edges.size() ? above - 1 : -1;
  }

  Glyph map(Layer layer, Shape.Grid grid) {
    int[] cellOfColumn = cells(grid.x(), x, columns, c -> box.x() + (c + 0.5) / density);
    int[] cellOfRow = cells(grid.y(), y, rows, r -> box.y() + (r + 0.5) / density);
    boolean named = !grid.categories().isEmpty();
    int[] colors = new int[named ? grid.categories().size() : SHADES];
    Arrays.setAll(
        colors,
        i -> named ? palette.category(grid.categories().get(i)) : Theme.heat(i / (SHADES - 1.0)));
    Interval range = named ? new Interval(0, SHADES - 1) : palette.quantity(layer);
    double perUnit = (SHADES - 1) / (range.max() - range.min());
    int undecided = palette.undecided();
    int[] pixels = new int[columns * rows];
    for (int r = 0; r < rows; r++) {
      if (r > 0 && cellOfRow[r] == cellOfRow[r - 1]) {
        System.arraycopy(pixels, (r - 1) * columns, pixels, r * columns, columns);
        continue;
      }
      for (int c = 0; c < columns && cellOfRow[r] >= 0; c++) {
        int cell = cellOfColumn[c];
        double z = cell < 0 ? Double.NaN : grid.z().get(cellOfRow[r] * grid.x().size() + cell);
        if (!Double.isNaN(z)) {
          int shade = Math.clamp(Math.round((z - range.min()) * perUnit), 0, colors.length - 1);
          pixels[r * columns + c] = named && z < 0 ? undecided : colors[shade];
        }
      }
    }
    return new Glyph.Raster(box, columns, rows, pixels);
  }

  private static int[] cells(Doubles centres, Scale scale, int count, IntToDoubleFunction pixel) {
    Doubles edges = Doubles.of(Ranges.cellEdges(centres, scale.isLog()));
    int[] cells = new int[count];
    Arrays.setAll(cells, i -> cellAt(edges, scale.value(pixel.applyAsDouble(i))));
    return cells;
  }

  Glyph points(Layer layer, Shape.Points points) {
    BitSet occupied = new BitSet();
    DoubleStream.Builder centres = DoubleStream.builder();
    int count = 0;
    Box reach = box.grown(1e-6);
    for (int i = 0; i < points.x().size(); i++) {
      double px = x.pixel(points.x().get(i));
      double py = y.pixel(points.y().get(i));
      if (reach.contains(px, py)) {
        int column = Math.min((int) ((px - box.x()) * density), columns - 1);
        int pixel = Math.min((int) ((py - box.y()) * density), rows - 1) * columns + column;
        if (!occupied.get(pixel)) {
          occupied.set(pixel);
          count++;
          if (count <= MAX_DOTS) {
            centres.add(px).add(py);
          }
        }
      }
    }
    int color = palette.color(layer);
    if (count > MAX_DOTS) {
      return cloud(occupied, color);
    }
    int size = points.x().size();
    double radius = size <= 30 ? 3.8 : size <= 300 ? 2.6 : 1.4;
    boolean hollow = layer.style().stroke() != Stroke.SOLID;
    int rim = size > 300 ? Theme.translucent(color, 0.6) : color;
    return new Glyph.Dots(
        centres.build().toArray(), radius, hollow ? palette.theme().paper() : rim, rim);
  }

  private Glyph cloud(BitSet occupied, int color) {
    int[] pixels = new int[columns * rows];
    int side = (int) Math.ceil(density);
    for (int pixel = occupied.nextSetBit(0); pixel >= 0; pixel = occupied.nextSetBit(pixel + 1)) {
      int width = Math.min(side, columns - pixel % columns);
      for (int start = pixel;
          start < Math.min(pixel + side * columns, pixels.length);
          start += columns) {
        Arrays.fill(pixels, start, start + width, color);
      }
    }
    return new Glyph.Raster(box, columns, rows, pixels);
  }
}
