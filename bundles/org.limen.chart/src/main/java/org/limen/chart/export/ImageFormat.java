package org.limen.chart.export;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.limen.chart.Figure;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Pdf;
import org.limen.chart.draw.Png;
import org.limen.chart.draw.Svg;
import org.limen.chart.layout.Page;
import org.limen.chart.text.Notation;

/** The kinds of image file. None needs a display. */
public enum ImageFormat {
  SVG,
  PNG,
  PDF;

  /** The format that a file's name asks for. */
  public static Optional<ImageFormat> ofFileName(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> upper.endsWith("." + format)).findFirst();
  }

  /** The bytes of a file that shows the figures below each other. */
  public byte[] render(List<Figure> figures) {
    return encode(
        figures.stream()
            .map(figure -> Plate.of(figure, Notation.GENERAL).drawing(Page.Use.FILE))
            .toList());
  }

  /** The bytes of a file that shows the drawings below each other, or on a page each. */
  public byte[] encode(List<Drawing> drawings) {
    return switch (this) {
      case SVG -> Svg.of(drawings).getBytes(StandardCharsets.UTF_8);
      case PNG -> Png.of(drawings);
      case PDF -> Pdf.of(drawings);
    };
  }
}
