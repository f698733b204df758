package org.limen.chart.draw;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.text.Notation;

/** Measures text for a layout. */
@FunctionalInterface
public interface TextMetrics {
  /**
   * Widths by class of letter that slightly exceed those of Helvetica and Arial. It needs no fonts,
   * so an SVG file is the same on every machine.
   */
  TextMetrics ESTIMATED =
      (text, face) ->
          text.codePoints().mapToDouble(TextMetrics::ems).sum()
              * face.size()
              * (face.bold() ? TextMetrics.BOLD_WIDTH : 1);

  /** How much wider bold letters run. */
  double BOLD_WIDTH = 1.08;

  double width(String text, Face face);

  /** These widths for texts whose names are set as symbols. */
  default TextMetrics with(Notation notation) {
    return (text, face) ->
        notation.runs(text).stream()
            .mapToDouble(run -> width(run.text(), face) * run.level().size())
            .sum();
  }

  /** The text, cut short with an ellipsis where it is wider than the room. */
  default String fit(String text, Face face, double room) {
    if (width(text, face) <= room) {
      return text;
    }
    int fits = 0;
    int tooLong = text.codePointCount(0, text.length());
    while (tooLong - fits > 1) {
      int middle = (fits + tooLong) / 2;
      if (width(text.substring(0, text.offsetByCodePoints(0, middle)) + "…", face) <= room) {
        fits = middle;
      } else {
        tooLong = middle;
      }
    }
    return text.substring(0, text.offsetByCodePoints(0, fits)).stripTrailing() + "…";
  }

  /** The text broken at spaces into at most so many lines; the last one is cut to fit. */
  default List<String> wrap(String text, Face face, double room, int maxLines) {
    List<String> lines = new ArrayList<>();
    for (String word : text.strip().split("\\s+")) {
      boolean joins =
          !lines.isEmpty()
              && (lines.size() == maxLines || width(lines.getLast() + " " + word, face) <= room);
      lines.add(joins ? lines.removeLast() + " " + word : word);
    }
    return lines.stream().filter(line -> !line.isEmpty()).map(l -> fit(l, face, room)).toList();
  }

  private static double ems(int letter) {
    if (" .,:;!|'ijlftI/()[]r-".indexOf(letter) >= 0) {
      return 0.3;
    }
    if ("mwMW%@…—".indexOf(letter) >= 0) {
      return 0.88;
    }
    if (Character.isIdeographic(letter)) {
      return 1;
    }
    return Character.isUpperCase(letter) ? 0.71 : 0.56;
  }
}
