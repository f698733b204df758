package org.limen.workbench.commands;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.widgets.Shell;
import org.limen.catalog.Catalog;
import org.limen.catalog.Installer;
import org.limen.catalog.ModelBundle;
import org.limen.catalog.Packer;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.run.BundledScenarios;
import org.limen.workbench.files.Shipped;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Dialogs;

/** The bundles that come with the product and are installed only on request. */
public final class Extras {
  private Extras() {}

  /** Those that are not installed yet. */
  public static List<ModelBundle> missing(Catalog installed) {
    Path folder = Shipped.folder("extras");
    return Files.isDirectory(folder)
        ? Catalog.read(folder, folder).bundles().stream()
            .filter(bundle -> installed.findBundle(bundle.id()).isEmpty())
            .toList()
        : List.of();
  }

  /** Installs one as any other bundle is, so that commands see it and it can be removed. */
  public static void install(Shell shell, ModelBundle bundle) {
    Dialogs.attempt(
        shell,
        "Cannot install " + bundle.title(),
        () -> {
          Dialogs.waitFor("Installing " + bundle.title(), progress -> packAndInstall(bundle));
          Desk.get().rereadLibrary();
        });
  }

  private static Installer.Installed packAndInstall(ModelBundle bundle) {
    Path models = bundle.folder().resolve("models").toAbsolutePath().normalize();
    List<Packer.Item> items =
        Packer.list(models).data().stream()
            .map(
                file ->
                    new Packer.Item(
                        models.relativize(file).toString().replace(File.separatorChar, '/'),
                        file,
                        Optional.empty()))
            .toList();
    var label = new Packer.Label(bundle.id(), bundle.title(), bundle.version());
    byte[] packed = Packer.pack(items, label, new BundledScenarios(Desk.get().catalog())).jar();
    try {
      Path jar = Files.createTempFile("limen-extra", ".jar");
      try {
        return Installing.installer().install(Files.write(jar, packed), Set.of());
      } finally {
        Files.delete(jar);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write a temporary file: " + TextFiles.reason(e) + ".", e);
    }
  }
}
