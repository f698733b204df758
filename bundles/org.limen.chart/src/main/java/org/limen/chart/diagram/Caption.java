package org.limen.chart.diagram;

import java.util.List;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.TextMetrics;

/** A few short lines of small text, such as an arrow's rate. */
record Caption(List<String> lines, double width) {
  static final double LINE = 14;

  private static final double MAX_WIDTH = 150;
  private static final int MAX_LINES = 3;

  /** The text, broken at spaces or else after a product's dot or a division's stroke. */
  static Caption of(String text, TextMetrics metrics) {
    TextMetrics joined = (part, face) -> metrics.width(rejoin(part), face);
    String breakable = text.replace("·", "· ").replace("/", "/ ");
    List<String> lines =
        joined.wrap(breakable, Face.SMALL, MAX_WIDTH, MAX_LINES).stream()
            .map(Caption::rejoin)
            .toList();
    double width =
        lines.stream().mapToDouble(line -> metrics.width(line, Face.SMALL)).max().orElse(0);
    return new Caption(lines, width);
  }

  private static String rejoin(String text) {
    return text.replace("· ", "·").replace("/ ", "/");
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  double height() {
    return lines.size() * LINE;
  }

  void draw(double centerX, double top, int color, List<Glyph> glyphs) {
    for (int i = 0; i < lines.size(); i++) {
      glyphs.add(
          new Glyph.Text(
              lines.get(i),
              centerX,
              top + (i + 0.5) * LINE,
              Glyph.Anchor.MIDDLE,
              Face.SMALL,
              color));
    }
  }
}
