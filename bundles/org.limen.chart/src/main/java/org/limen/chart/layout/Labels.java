package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Theme;

/**
 * Sets the labels of one plot where they stay inside it, off each other and, if possible, off
 * curves.
 */
final class Labels {
  private static final double HEIGHT = 15;
  private static final double GAP = 5;
  private static final int MAX_LABELS = 200;
  private static final int[][] AROUND = {
    {1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -4}, {-1, -4}, {1, 4},
    {-1, 4}
  };

  private final Box area;
  private final Page page;
  private final List<double[]> obstacles = new ArrayList<>();
  private final List<Box> taken = new ArrayList<>();
  private final List<Glyph> glyphs = new ArrayList<>();

  Labels(Box area, Page page) {
    this.area = area;
    this.page = page;
  }

  /** Keeps later labels off these paths. */
  void avoid(List<double[]> paths) {
    obstacles.addAll(paths);
  }

  List<Glyph> glyphs() {
    return glyphs;
  }

  /** Beside the first of the points, given as x, y pairs, that has room. */
  void beside(String text, int color, double... points) {
    if (text.isEmpty() || taken.size() >= MAX_LABELS) {
      return;
    }
    String shown = page.metrics().fit(text, Face.SMALL, area.width() * 0.7);
    double width = page.metrics().width(shown, Face.SMALL) + 4;
    List<Box> places = new ArrayList<>();
    for (int i = 0; i < points.length; i += 2) {
      for (int[] side : AROUND) {
        double x = points[i] + side[0] * (width / 2 + GAP);
        double y = points[i + 1] + side[1] * (HEIGHT / 2 + (Math.abs(side[1]) > 1 ? -1 : GAP - 1));
        places.add(new Box(x - width / 2, y - HEIGHT / 2, width, HEIGHT));
      }
    }
    List<Box> free =
        places.stream()
            .filter(place -> area.contains(place) && taken.stream().noneMatch(place::overlaps))
            .toList();
    free.stream()
        .filter(place -> !isCrossed(place))
        .findFirst()
        .or(() -> free.stream().findFirst())
        .ifPresent(place -> write(shown, Face.SMALL, color, place));
  }

  /** Centred on a point, as far as the plot's edges allow. */
  void centred(String text, double x, double y) {
    if (text.isEmpty() || !area.contains(x, y)) {
      return;
    }
    String shown = page.metrics().fit(text, Face.LABEL, area.width() - 8);
    double width = page.metrics().width(shown, Face.LABEL) + 6;
    double left = Math.max(area.x(), Math.min(x - width / 2, area.right() - width));
    double top = Math.max(area.y(), Math.min(y - HEIGHT / 2, area.bottom() - HEIGHT));
    write(shown, Face.LABEL, page.theme().ink(), new Box(left, top, width, HEIGHT));
  }

  private boolean isCrossed(Box place) {
    for (double[] path : obstacles) {
      for (int i = 2; i < path.length; i += 2) {
        if (crosses(path[i - 2], path[i - 1], path[i], path[i + 1], place)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A segment misses a box if their extents are apart, or if its line passes the box by. */
  private static boolean crosses(double x0, double y0, double x1, double y1, Box box) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double offset = Math.abs(dx * (box.centerY() - y0) - dy * (box.centerX() - x0));
    return Box.between(x0, y0, x1, y1).grown(1).overlaps(box)
        && 2 * offset <= Math.abs(dx) * box.height() + Math.abs(dy) * box.width();
  }

  private void write(String text, Face face, int color, Box place) {
    taken.add(place);
    glyphs.add(Glyph.Areas.of(Theme.translucent(page.theme().paper(), 0.75), place.outline()));
    glyphs.add(
        new Glyph.Text(text, place.centerX(), place.centerY(), Glyph.Anchor.MIDDLE, face, color));
  }
}
