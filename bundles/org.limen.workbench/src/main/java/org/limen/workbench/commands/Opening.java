package org.limen.workbench.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.limen.catalog.Catalog;
import org.limen.exchange.printed.PrintedText;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.run.Library;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;

/**
 * Opens whatever the user names: a model, a scenario, case counts, a file to import or a bundle.
 */
public final class Opening {
  private Opening() {}

  /** Opens a file, or else the installed model or example of that name. */
  public static void named(String name) {
    Catalog catalog = Desk.get().catalog();
    Optional<Origin> installed =
        catalog
            .findModel(name)
            .<Origin>map(model -> new Origin.InstalledModel(model.name()))
            .or(() -> catalog.findExample(name).map(example -> new Origin.Example(example.name())));
    installed.ifPresentOrElse(
        Tabs::open, () -> Relocation.file(Path.of(""), name).ifPresent(Opening::file));
  }

  public static void file(Path file) {
    Desk desk = Desk.get();
    if (MyFiles.isModelOrScenario(file) || !Files.isRegularFile(file)) {
      Tabs.open(desk.originOf(file));
    } else if (FileType.SBML.matches(file) || FileType.XPPAUT.matches(file)) {
      ImportDialog.run(Tabs.shell(), file);
    } else if (FileType.PRINTED.matches(file) && isPrinted(file)) {
      Dialogs.attempt(
          Tabs.shell(),
          "Cannot open " + file.getFileName(),
          () -> NewModelDialog.fromPaper(TextFiles.read(file), new Origin.OnDisk(file).stem()));
    } else if (FileType.BUNDLE.matches(file)) {
      Installing.install(Tabs.shell(), file);
    } else {
      Tabs.open(Derivation.ofCases(desk, file));
    }
  }

  /** A text file may hold case counts instead. */
  private static boolean isPrinted(Path file) {
    try {
      return !FileType.CASES.matches(file)
          || Dialogs.waitFor("Reading", progress -> PrintedText.hasEquations(TextFiles.read(file)));
    } catch (InputException | CancellationException notEquations) {
      return false;
    }
  }

  static void choose(String title, FileType type) {
    Chooser.current().open(Tabs.shell(), title, type, startFolder()).ifPresent(Opening::file);
  }

  /** The folder of the file in front, or else the user's own. */
  static Path startFolder() {
    return Tabs.front()
        .flatMap(tab -> tab.session().buffer().origin().path())
        .map(Library::folderOf)
        .orElse(Desk.get().myFiles().folder());
  }

  static void newScenario() {
    Desk desk = Desk.get();
    Map<Origin, String> models = new LinkedHashMap<>();
    Stream.concat(
            desk.myFiles().list().stream(), Remembered.recentFiles().stream().filter(Files::exists))
        .map(Origin.OnDisk::new)
        .filter(Origin::isModel)
        .forEach(own -> models.put(own, own.file().toString()));
    desk.catalog()
        .models()
        .forEach(model -> models.put(new Origin.InstalledModel(model.name()), model.title()));
    new NewScenarioDialog(Tabs.shell(), models).open();
  }
}
