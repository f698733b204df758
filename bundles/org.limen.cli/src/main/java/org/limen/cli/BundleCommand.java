package org.limen.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.limen.catalog.Catalog;
import org.limen.catalog.Packer;
import org.limen.catalog.Packer.Label;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.run.BundledScenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen bundle}. */
@Command(
    description =
        "Pack a folder of models, scenarios and data into a bundle for others to install.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  limen bundle malaria",
      "  limen bundle malaria --id org.example.malaria --version 1.1.0 -o malaria.jar"
    })
final class BundleCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FOLDER",
      description = "Packed with its subfolders, but no hidden files.")
  private Path folder;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE.jar",
      description = "Where to write it. Default: ID-VERSION.jar.")
  private Path jar;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description =
          "Its name for good: an update has the same one. Default: from the folder's name.")
  private String id;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "Its heading in the library. Default: the folder's name.")
  private String title;

  @Option(names = "--version", paramLabel = "VERSION", description = "Default: 1.0.0.")
  private String version;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  BundleCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Label usual = Label.forFolder(folder);
    Label label =
        new Label(
            id == null ? usual.id() : id,
            title == null ? usual.title() : title,
            version == null ? usual.version() : version);
    Path target = jar == null ? Path.of(label.fileName()) : jar;
    Packer.Packed packed =
        Packer.pack(folder, label, target, new BundledScenarios(Catalog.standard()));
    packed.leftOut().forEach(file -> terminal.warn(file + " is left out: only data is packed."));
    if (json) {
      new Json(terminal.out())
          .finish(
              Data.fields()
                  .with("id", label.id())
                  .with("version", label.version())
                  .with("file", target.toString())
                  .with("files", ResultData.texts(packed.files())));
    } else {
      terminal
          .out()
          .print("Packed " + label.id() + " " + label.version() + " into " + target + ":\n");
      packed.files().forEach(file -> terminal.out().print("  " + file + "\n"));
    }
    return 0;
  }
}
