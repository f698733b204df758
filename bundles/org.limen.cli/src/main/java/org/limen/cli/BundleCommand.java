package org.limen.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.limen.catalog.Catalog;
import org.limen.catalog.Packer;
import org.limen.catalog.Packer.Label;
import org.limen.model.InputException;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.run.BundledScenarios;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Parcel;
import org.limen.scenario.save.Target;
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
      "  limen bundle work --only nets.scenario --gather --title \"Bed nets\"",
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

  @Option(
      names = "--only",
      paramLabel = "PATH",
      description = "Pack only this file or subfolder of FOLDER, and what it needs. Repeatable.")
  private List<Path> only = new ArrayList<>();

  @Option(
      names = "--gather",
      description = "Also pack the files outside FOLDER that its scenarios and models need.")
  private boolean gather;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  BundleCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Label usual = Label.forFolder(folder);
    Label named =
        new Label(
            id == null ? usual.id() : id,
            title == null ? usual.title() : title,
            version == null ? usual.version() : version);
    Path target = jar == null ? Path.of(named.fileName()) : jar;
    Catalog catalog = Catalog.standard();
    // Picked files are one of the many bundles that a folder can give.
    boolean needsMark = id == null && (named.isCommon() || !only.isEmpty());
    Label label = needsMark ? named.madeOwn(folder, catalog) : named;
    List<String> packed;
    try {
      packed = pack(label, target, catalog);
    } catch (InputException e) {
      throw new InputException("Cannot pack " + folder + ". " + e.getMessage(), e);
    }
    if (json) {
      new Json(terminal.out())
          .finish(
              Data.fields()
                  .with("id", label.id())
                  .with("version", label.version())
                  .with("file", target.toString())
                  .with("files", ResultData.texts(packed)));
    } else {
      terminal
          .out()
          .print("Packed " + label.id() + " " + label.version() + " into " + target + ":\n");
      packed.forEach(file -> terminal.out().print("  " + file + "\n"));
    }
    return 0;
  }

  private List<String> pack(Label label, Path file, Catalog catalog) {
    Path home = folder.toAbsolutePath().normalize();
    Packer.Listing listing = Packer.list(home);
    List<Path> files =
        Parcel.withNeeds(picked(home, listing.data())).stream()
            .filter(needed -> gather || needed.startsWith(home))
            .toList();
    Target target = terminal.target("--out", file, new Inputs(files));
    Packer.Packed packed =
        Packer.pack(Parcel.items(home, files), label, new BundledScenarios(catalog));
    Parcel.save(packed, target).ifPresent(terminal::note);
    for (Path code : only.isEmpty() ? listing.code() : List.<Path>of()) {
      if (!code.equals(file.toAbsolutePath().normalize())) {
        terminal.warn(home.relativize(code) + " is left out: only data is packed.");
      }
    }
    return packed.files();
  }

  private List<Path> picked(Path home, List<Path> all) {
    List<Path> picked = new ArrayList<>();
    for (Path path : only) {
      Path inFolder = home.resolve(path).normalize();
      Path named = Files.exists(inFolder) ? inFolder : path.toAbsolutePath().normalize();
      List<Path> found = all.stream().filter(file -> file.startsWith(named)).toList();
      if (found.isEmpty()) {
        throw new InputException(
            "--only " + path + ": The folder has nothing of that name to pack.");
      }
      picked.addAll(found);
    }
    return only.isEmpty() ? all : picked;
  }
}
