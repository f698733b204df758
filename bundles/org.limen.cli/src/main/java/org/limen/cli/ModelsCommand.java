package org.limen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.catalog.ModelBundle;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen models}. */
@Command(
    description = "List the installed models and examples, or print one of them.",
    footerHeading = "%nExamples:%n",
    footer = {"  limen models", "  limen models NAME > mine.model"})
final class ModelsCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A model or example to print.")
  private String name;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  ModelsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Catalog catalog = terminal.library().catalog();
    catalog.problems().forEach(terminal::warn);
    if (name != null) {
      print(
          catalog
              .findModel(name)
              .or(() -> catalog.findExample(name))
              .orElseGet(() -> catalog.model(name)));
    } else if (json) {
      new Json(terminal.out()).finish(data(catalog));
    } else {
      terminal
          .out()
          .print(String.join("\n", catalog.bundles().stream().map(ModelsCommand::text).toList()));
    }
    return 0;
  }

  private void print(Entry entry) {
    if (json) {
      new Json(terminal.out()).finish(data(entry).with("text", entry.text()));
    } else {
      terminal.out().print(entry.text());
    }
  }

  private static String text(ModelBundle bundle) {
    List<Entry> all = new ArrayList<>(bundle.models());
    all.addAll(bundle.examples());
    int width = all.stream().mapToInt(entry -> entry.name().length()).max().orElse(0);
    StringBuilder text = new StringBuilder(bundle.title());
    text.append(" (").append(bundle.id()).append(' ').append(bundle.version());
    text.append(bundle.builtIn() ? ")\n" : ", installed by you)\n");
    for (Entry entry : all) {
      text.append(bundle.models().contains(entry) ? "  model    " : "  example  ");
      text.append(entry.name()).append(" ".repeat(width - entry.name().length() + 2));
      text.append(entry.title()).append('\n');
    }
    return text.toString();
  }

  private static Data.Fields data(Catalog catalog) {
    return Data.fields()
        .with("models", Data.list(catalog.models().stream().map(ModelsCommand::data).toList()))
        .with("examples", Data.list(catalog.examples().stream().map(ModelsCommand::data).toList()))
        .with("bundles", Data.list(catalog.bundles().stream().map(ModelsCommand::data).toList()));
  }

  private static Data.Fields data(Entry entry) {
    return Data.fields()
        .with("name", entry.name())
        .with("title", entry.title())
        .with("bundle", entry.bundleId());
  }

  private static Data.Fields data(ModelBundle bundle) {
    return Data.fields()
        .with("id", bundle.id())
        .with("title", bundle.title())
        .with("version", bundle.version())
        .with("built_in", bundle.builtIn());
  }
}
