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
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;

/** Saves a figure, whole or not at all, in the format that the file's name asks for. */
public final class FigureFiles {
  private FigureFiles() {}

  /** Saves a {@code .svg} or {@code .png} image, or the data as {@code .csv}. */
  public static void write(Path file, Figure figure) {
    write(file, figure, View.INITIAL);
  }

  /** As {@link #write(Path, Figure)}; an image has the view's zoom, scales and toggles. */
  public static void write(Path file, Figure figure, View view) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      AtomicFiles.write(
          file,
          out -> {
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            FigureCsv.write(figure, text);
            text.flush();
          });
    } else {
      write(file, Scene.printed(figure, view, Page.Use.FILE));
    }
  }

  /** Saves a {@code .svg} or {@code .png} image. */
  public static void write(Path file, Drawing drawing) {
    ImageFormat format =
        ImageFormat.ofFileName(file.toString())
            .orElseThrow(
                () ->
                    new InputException(
                        "Cannot tell the format of "
                            + file
                            + ". End its name in .svg, .png or .csv."));
    byte[] bytes = format.encode(List.of(drawing));
    AtomicFiles.write(file, out -> out.write(bytes));
  }
}
