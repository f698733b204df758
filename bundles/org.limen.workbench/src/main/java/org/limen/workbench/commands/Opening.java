package org.limen.workbench.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.catalog.Catalog;
import org.limen.scenario.run.Library;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.FileType;

/** Opens whatever the user names: a model, a scenario, case counts, SBML or a bundle. */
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
    } else if (FileType.SBML.matches(file)) {
      SbmlImport.run(Tabs.shell(), file);
    } else if (FileType.BUNDLE.matches(file)) {
      Installing.install(Tabs.shell(), file);
    } else {
      Tabs.open(Derivation.ofCases(desk, file));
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
