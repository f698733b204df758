package org.limen.chart.export;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.limen.chart.Figure;
import org.limen.chart.draw.Drawing;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.View;
import org.limen.chart.text.Notation;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;

/** Saves a figure, whole or not at all, in the format that the file's name asks for. */
public final class FigureFiles {
  private FigureFiles() {}

  /** Saves a {@code .svg}, {@code .png} or {@code .pdf} image, or the data as {@code .csv}. */
  public static void write(Path file, Figure figure) {
    write(file, figure, View.INITIAL, Notation.GENERAL);
  }

  /** As {@link #write(Path, Figure)}; an image has the view's zoom, scales and toggles. */
  public static void write(Path file, Figure figure, View view, Notation notation) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      AtomicFiles.write(
          file,
          out -> {
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            FigureCsv.write(figure, text);
            text.flush();
          });
    } else {
      write(file, Plate.of(figure, notation).drawing(view, Page.Use.FILE));
    }
  }

  /** Saves a {@code .svg}, {@code .png} or {@code .pdf} image. */
  public static void write(Path file, Drawing drawing) {
    ImageFormat format =
        ImageFormat.ofFileName(file.toString())
            .orElseThrow(
                () ->
                    new InputException(
                        "Cannot tell the format of "
                            + file
                            + ". End its name in .svg, .png, .pdf or .csv."));
    byte[] bytes = format.encode(List.of(drawing));
    AtomicFiles.write(file, out -> out.write(bytes));
  }
}
