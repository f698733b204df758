package org.limen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.model.text.ModelParser;
import org.limen.scenario.run.ModelSource;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen import}. */
@Command(
    description =
        "Translate SBML, an XPPAUT file, LaTeX or text copied from a paper into a model that you can"
            + " keep and edit. What the source leaves open is told in warnings, and no value is"
            + " invented. The other commands also take such files as they are.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  limen import malaria.xml --infected Eh,Ih,Ev,Iv --out malaria.model",
      "  limen import paper.tex --out dengue.model"
    })
final class ImportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "A .xml, .sbml, .ode, .tex or .txt file.")
  private Path file;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Write to this .model file, not to standard output.")
  private Path out;

  @Option(
      names = "--infected",
      paramLabel = "STATE",
      split = ",",
      description = "The infected compartments, as in E,I.")
  private List<String> infected = new ArrayList<>();

  ImportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Optional<Target> target =
        Optional.ofNullable(out)
            .map(named -> terminal.target("--out", named, new Inputs(List.of(file))));
    ModelSource source =
        terminal.library().translate(file.toString(), file).orElseThrow(this::unread);
    String text = source.textWithInfected(infected.stream().map(String::strip).toList());
    source.notes().forEach(terminal::warn);
    terminal.deliver(text, target);
    return 0;
  }

  private InputException unread() {
    return new InputException(
        ModelParser.check(TextFiles.read(file), "", file).model().isPresent()
            ? file + " is a model already. The other commands take it as it is."
            : file + " is in no format that Limen can import. See limen import --help.");
  }
}
