package org.limen.workbench.commands;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Shell;
import org.limen.catalog.Catalog;
import org.limen.catalog.ConsentException;
import org.limen.catalog.Installer;
import org.limen.catalog.Installer.Consent;
import org.limen.catalog.Installer.Installed;
import org.limen.catalog.ModelBundle;
import org.limen.scenario.run.BundledScenarios;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;

/** Installs a bundle that the user has chosen. One that holds code needs their consent. */
final class Installing {
  private Installing() {}

  static void choose(Shell shell) {
    Chooser.current()
        .open(shell, "Install a Bundle", FileType.BUNDLE, Opening.startFolder())
        .ifPresent(jar -> install(shell, jar));
  }

  static void install(Shell shell, Path jar) {
    Dialogs.attempt(
        shell,
        "Cannot install " + jar.getFileName(),
        () -> {
          Installed done = installWithConsent(shell, jar);
          Desk.get().rereadLibrary();
          ModelBundle bundle = done.bundle();
          String verb =
              done.replacedVersion()
                  .map(old -> " has replaced version " + old)
                  .orElse(" is in the library");
          Dialogs.inform(
              shell,
              "Bundle Installed",
              bundle.title()
                  + " "
                  + bundle.version()
                  + verb
                  + ", with "
                  + contents(bundle)
                  + "."
                  + done.notes().stream().map(note -> "\n\n" + note).collect(Collectors.joining()));
        });
  }

  static Installer installer() {
    Catalog catalog = Desk.get().catalog().reread();
    return new Installer(catalog, new BundledScenarios(catalog));
  }

  static String contents(ModelBundle bundle) {
    return counted(bundle.models().size(), "model")
        + " and "
        + counted(bundle.examples().size(), "example");
  }

  static String counted(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  private static Installed installWithConsent(Shell shell, Path jar) {
    Set<Consent> given = EnumSet.noneOf(Consent.class);
    while (true) {
      try {
        return Dialogs.waitFor("Checking the bundle", progress -> installer().install(jar, given));
      } catch (ConsentException e) {
        if (!consents(shell, jar, e)) {
          throw new CancellationException("The user did not consent");
        }
        given.add(e.needed());
      }
    }
  }

  private static boolean consents(Shell shell, Path jar, ConsentException need) {
    return switch (need.needed()) {
      case CODE ->
          Dialogs.confirm(
              shell,
              "This Bundle Holds Code",
              jar.getFileName()
                  + " holds program code as well as models. Code can do anything that you can do on this computer.\n\nInstall it only if you trust where it came from.",
              "Trust and Install");
      case REPLACE -> Dialogs.confirm(shell, "Replace a Bundle", need.getMessage(), "Replace");
    };
  }
}
