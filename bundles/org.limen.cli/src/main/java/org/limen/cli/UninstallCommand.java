package org.limen.cli;

import java.util.concurrent.Callable;
import org.limen.catalog.Catalog;
import org.limen.catalog.Installer;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import org.limen.scenario.run.BundledScenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen uninstall}. */
@Command(
    description = "Remove a bundle that you installed.",
    footerHeading = "%nExamples:%n",
    footer = "  limen uninstall org.example.malaria")
final class UninstallCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "ID", description = "The bundle's id, as \"limen models\" shows it.")
  private String id;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  UninstallCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Catalog catalog = Catalog.standard();
    new Installer(catalog, new BundledScenarios(catalog)).uninstall(id);
    if (json) {
      new Json(terminal.out()).finish(Data.fields().with("removed", id));
    } else {
      terminal.out().print("Removed " + id + ".\n");
    }
    return 0;
  }
}
