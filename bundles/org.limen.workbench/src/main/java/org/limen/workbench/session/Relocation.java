package org.limen.workbench.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.MyFiles;

/** Keeps the paths in a scenario pointing at the same files when it moves to another folder. */
public record Relocation(Library library, Path from, Path to) {
  /** Further up than this, a relative path is harder to read than an absolute one. */
  private static final int MOST_STEPS_UP = 2;

  /** Not taken from a parsed model, since a text with errors must keep its files too. */
  private static final Pattern QUOTED_FILE = Pattern.compile("\"([^\"\\n]+\\.\\w+)\"");

  /** The text for a scenario that has no file yet. */
  public String moved(String text) {
    return rewritten(text, file -> file);
  }

  /** The text to save. Files that it reads from a bundle are copied to lie beside it. */
  public String saved(String text) {
    return rewritten(text, this::placed);
  }

  /** As {@link #saved}, for the text of a model and the tables that it names. */
  public String savedModel(String text) {
    return QUOTED_FILE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    '"' + renamed(found.group(1), this::placed).orElse(found.group(1)) + '"'));
  }

  /** The files that a model's text in a folder may name, whether or not they exist. */
  static List<Path> namedByModel(String text, Path folder) {
    return QUOTED_FILE
        .matcher(text)
        .results()
        .flatMap(found -> file(folder, found.group(1)).stream())
        .toList();
  }

  private Path placed(Path file) {
    return library.catalog().bundleHolding(file).isPresent() ? copied(file) : file;
  }

  /** How a scenario in a folder names a file. */
  public static String reference(Path folder, Path file) {
    Path base = folder.toAbsolutePath().normalize();
    Path target = file.toAbsolutePath().normalize();
    int shared = 0;
    while (shared < base.getNameCount()
        && target.startsWith(base.getRoot().resolve(base.subpath(0, shared + 1)))) {
      shared++;
    }
    boolean near = shared > 0 && base.getNameCount() - shared <= MOST_STEPS_UP;
    Path written = near ? base.relativize(target) : target;
    return written.toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  /** The file that a scenario in a folder names, unless no file can have that name. */
  public static Optional<Path> file(Path folder, String reference) {
    try {
      return Optional.of(folder.resolve(reference).toAbsolutePath().normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The names of the settings of a step that are files. */
  static List<String> fileSettings(Library library, Step step) {
    return library.analyses().find(step.analysis()).stream()
        .flatMap(analysis -> analysis.settings().stream())
        .filter(setting -> setting.kind() == Setting.Kind.FILE)
        .map(Setting::name)
        .filter(step.settings()::containsKey)
        .toList();
  }

  private String rewritten(String text, UnaryOperator<Path> place) {
    ScenarioText read = ScenarioText.read(text);
    if (!read.problems().isEmpty()) {
      return text;
    }
    Scenario scenario = read.scenario();
    ScenarioEditor editor = ScenarioEditor.of(text);
    scenario
        .model()
        .filter(name -> library.catalog().findModel(name).isEmpty())
        .flatMap(name -> renamed(name, place))
        .ifPresent(editor::model);
    scenario.cases().flatMap(name -> renamed(name, place)).ifPresent(editor::cases);
    for (int i = 0; i < scenario.steps().size(); i++) {
      Step step = scenario.steps().get(i);
      for (String setting : fileSettings(library, step)) {
        List<String> names = new ArrayList<>(step.settings().get(setting));
        names.replaceAll(name -> renamed(name, place).orElse(name));
        if (!names.equals(step.settings().get(setting))) {
          editor.setting(i, setting, names);
        }
      }
    }
    return editor.text();
  }

  /** The new way to write a reference, if it needs one. */
  private Optional<String> renamed(String reference, UnaryOperator<Path> place) {
    Optional<Path> placed = file(from, reference).filter(Files::isRegularFile).map(place);
    boolean stillTrue = placed.equals(file(to, reference));
    boolean nowBeside = !from.equals(to) && placed.filter(file -> file.startsWith(to)).isPresent();
    return placed.filter(file -> !stillTrue || nowBeside).map(file -> reference(to, file));
  }

  private Path copied(Path file) {
    try {
      Path twin = to.resolve(String.valueOf(file.getFileName()));
      if (Files.isRegularFile(twin) && Files.mismatch(file, twin) < 0) {
        return twin;
      }
      Path copy = MyFiles.unused(to, String.valueOf(file.getFileName()));
      AtomicFiles.write(copy, out -> Files.copy(file, out));
      return copy;
    } catch (IOException e) {
      throw new InputException("Cannot copy " + file + ": " + TextFiles.reason(e), e);
    }
  }
}
