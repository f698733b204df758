package org.limen.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.limen.chart.Figure;
import org.limen.chart.export.ImageFormat;
import org.limen.model.AnalysisException;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import picocli.CommandLine.Option;

/** {@code --plot} and {@code --figure}, as a picocli mixin. */
final class PlotOptions {
  private static final String ALL = "all";

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the result, as .svg or .png.")
  private Path file;

  @Option(
      names = "--figure",
      paramLabel = "ID",
      description = "Which figure to draw, or \"all\". A wrong id lists them.")
  private String id;

  /** Whether a figure is wanted. A file that cannot be written is refused before the work. */
  boolean wanted() {
    if (file == null) {
      if (id != null) {
        throw new InputException("--figure needs --plot FILE.");
      }
      return false;
    }
    format();
    Path folder = file.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      throw new InputException("--plot " + file + ": There is no folder " + folder + ".");
    }
    return true;
  }

  /** Draws the chosen figure; if none is chosen, all or only the first. */
  void draw(List<Figure> figures, boolean allByDefault) {
    if (file == null) {
      return;
    }
    if (figures.isEmpty()) {
      throw new AnalysisException("This result has no figure, so " + file + " was not written.");
    }
    List<Figure> chosen;
    if (id == null) {
      chosen = allByDefault ? figures : figures.subList(0, 1);
    } else {
      chosen = figures.stream().filter(each -> ALL.equals(id) || each.id().equals(id)).toList();
    }
    if (chosen.isEmpty()) {
      List<String> ids = figures.stream().map(Figure::id).distinct().toList();
      throw new InputException(
          "There is no figure \"" + id + "\". The figures are " + String.join(", ", ids) + ".");
    }
    byte[] image = format().render(chosen);
    AtomicFiles.write(file, out -> out.write(image));
  }

  private ImageFormat format() {
    return ImageFormat.ofFileName(file.toString())
        .orElseThrow(
            () -> new InputException("--plot " + file + ": The name must end in .svg or .png."));
  }
}
