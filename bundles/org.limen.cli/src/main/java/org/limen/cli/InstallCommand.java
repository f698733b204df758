package org.limen.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.limen.catalog.Catalog;
import org.limen.catalog.ConsentException;
import org.limen.catalog.Entry;
import org.limen.catalog.Installer;
import org.limen.catalog.Installer.Consent;
import org.limen.catalog.ModelBundle;
import org.limen.model.InputException;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.run.BundledScenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen install}. */
@Command(
    description = "Install or update a bundle of models. \"limen models\" lists what is installed.",
    footerHeading = "%nExamples:%n",
    footer = "  limen install malaria-1.0.0.jar")
final class InstallCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE.jar", description = "A bundle, as \"limen bundle\" makes them.")
  private Path jar;

  @Option(names = "--allow-code", description = "Agree to run any code that the bundle holds.")
  private boolean allowCode;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  InstallCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Installer.Installed installed = install();
    ModelBundle bundle = installed.bundle();
    installed.notes().forEach(terminal::note);
    if (json) {
      new Json(terminal.out())
          .finish(
              Data.fields()
                  .with("id", bundle.id())
                  .with("version", bundle.version())
                  .with("updated", installed.replacedVersion().isPresent())
                  .with("warnings", ResultData.texts(installed.notes()))
                  .with("models", names(bundle.models()))
                  .with("examples", names(bundle.examples())));
      return 0;
    }
    String replaced = installed.replacedVersion().map(old -> ", in place of " + old).orElse("");
    terminal.out().print("Installed " + bundle.id() + " " + bundle.version() + replaced + ":\n");
    bundle.models().forEach(model -> terminal.out().print("  model    " + model.name() + "\n"));
    bundle
        .examples()
        .forEach(example -> terminal.out().print("  example  " + example.name() + "\n"));
    return 0;
  }

  private Installer.Installed install() {
    // Not the terminal's library: that would run installed code, which may be what needs replacing.
    Catalog catalog = Catalog.standard();
    // A script cannot be asked, and what is replaced is kept.
    Set<Consent> given = allowCode ? EnumSet.allOf(Consent.class) : EnumSet.of(Consent.REPLACE);
    try {
      return new Installer(catalog, new BundledScenarios(catalog)).install(jar, given);
    } catch (ConsentException e) {
      throw new InputException(e.getMessage() + " To agree, add --allow-code.", e);
    }
  }

  private static Data names(List<Entry> entries) {
    return Data.list(entries.stream().map(entry -> Data.of(entry.name())).toList());
  }
}
