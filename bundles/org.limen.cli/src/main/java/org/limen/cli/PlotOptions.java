package org.limen.cli;

import java.nio.file.Path;
import java.util.List;
import org.limen.chart.draw.Drawing;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.layout.Page;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import picocli.CommandLine.Option;

/** {@code --plot} and {@code --figure}, as a picocli mixin. */
final class PlotOptions {
  private static final String ALL = "all";

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the result, as .pdf, .svg or .png.")
  private Path file;

  @Option(
      names = "--figure",
      paramLabel = "ID",
      description =
          "Which figure to draw: its id, its name in the scenario, or \"all\". A wrong id lists them.")
  private String id;

  private Target target;

  /** Whether a figure is wanted. A file that cannot be written is refused before the work. */
  boolean wanted(Terminal terminal, Inputs inputs) {
    if (file == null) {
      if (id != null) {
        throw new InputException("--figure needs --plot FILE.");
      }
      return false;
    }
    format();
    target = terminal.target("--plot", file, inputs);
    return true;
  }

  /**
   * Draws the chosen figure; or else, of the saved ones if there are any, all or only the first.
   */
  void draw(Plates plates, List<StepResult> results, boolean allByDefault) {
    if (file == null) {
      return;
    }
    List<Plates.Print> prints = plates.all(results);
    if (prints.isEmpty()) {
      throw new AnalysisException("This result has no figure, so " + file + " was not written.");
    }
    boolean anySaved = prints.stream().anyMatch(Plates.Print::saved);
    List<Drawing> chosen =
        prints.stream()
            .filter(
                each -> id == null ? each.saved() == anySaved : ALL.equals(id) || each.isCalled(id))
            .limit(id == null && !allByDefault ? 1 : prints.size())
            .map(each -> each.plate().drawing(Page.Use.FILE))
            .toList();
    if (chosen.isEmpty()) {
      List<String> ids = prints.stream().map(Plates.Print::name).distinct().toList();
      throw new InputException(
          "There is no figure \"" + id + "\". The figures are " + String.join(", ", ids) + ".");
    }
    target.replace(format().encode(chosen));
  }

  private ImageFormat format() {
    return ImageFormat.ofFileName(file.toString())
        .orElseThrow(
            () ->
                new InputException(
                    "--plot " + file + ": The name must end in .pdf, .svg or .png."));
  }
}
