package org.limen.scenario.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelReader;
import org.limen.model.Suggestions;
import org.limen.model.TextFiles;
import org.limen.model.text.CheckedText;
import org.limen.scenario.Analyses;
import org.limen.scenario.Request;
import org.limen.scenario.Services;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioCheck;
import org.limen.scenario.file.ScenarioText;

/** What is installed: models, examples, analyses and readers of other formats. */
public final class Library {
  private static final String MODEL_EXTENSION = ".model";

  private final Catalog catalog;
  private final List<ClassLoader> loaders;
  private final Analyses analyses;

  /** Looks for analyses and model readers in these loaders, and in the user's installed code. */
  public Library(Catalog catalog, List<ClassLoader> loaders) {
    this.catalog = catalog;
    List<ClassLoader> all = new ArrayList<>(loaders);
    all.add(catalog.withInstalledCode(loaders.getFirst()));
    this.loaders = all.stream().distinct().toList();
    analyses = Analyses.load(this.loaders.toArray(ClassLoader[]::new));
  }

  /** The library of a program on a plain class path. */
  public static Library standard() {
    return new Library(Catalog.standard(), List.of(Library.class.getClassLoader()));
  }

  public Catalog catalog() {
    return catalog;
  }

  public Analyses analyses() {
    return analyses;
  }

  /**
   * Loads what a user names: a model or an example that is installed, or a model, scenario or SBML
   * file. Its values are checked, but not its analyses.
   */
  public Study open(String reference) {
    Optional<Path> file = scenarioFile(reference);
    if (file.isEmpty()) {
      return load(reference, Scenario.of(Optional.of(reference)), "", Path.of(""));
    }
    String text = TextFiles.read(file.get());
    ScenarioText read = ScenarioText.read(text);
    ScenarioText.requireNone(read.problems(), reference);
    Study study = load(reference, read.scenario(), text, folderOf(file.get()));
    if (isExample(file.get()) && study.missingCases().isPresent()) {
      // Counts that may not be shipped are downloaded by the user, who cannot write into a bundle.
      study = study.inFolder(Path.of(""));
    }
    ScenarioText.requireNone(ScenarioCheck.values(read, study.model()), reference);
    return study;
  }

  /** The case file that an installed example names, if the user has yet to download it. */
  public Optional<String> awaitedCases(Study study) {
    return scenarioFile(study.name()).filter(this::isExample).flatMap(file -> study.missingCases());
  }

  private boolean isExample(Path file) {
    return catalog.examples().stream().map(Entry::file).anyMatch(file::equals);
  }

  /** As {@link #open}, and the settings of its analyses are checked too. */
  public Study openChecked(String reference) {
    Study study = open(reference);
    if (!study.text().isEmpty()) {
      ScenarioText text = ScenarioText.read(study.text());
      ScenarioText.requireNone(
          ScenarioCheck.all(text, study.model(), analyses, study.folder()), reference);
    }
    return study;
  }

  /** The scenario file or the installed example that a reference names. A model's name wins. */
  public Optional<Path> scenarioFile(String reference) {
    if (hasExtension(reference, Scenario.EXTENSION)) {
      return Optional.of(Request.EMPTY.resolve(reference));
    }
    return catalog.findModel(reference).isPresent()
        ? Optional.empty()
        : catalog.findExample(reference).map(Entry::file);
  }

  /**
   * The text of a scenario's model, if it names one.
   *
   * @throws InputException if it is missing, with the bundle that would provide it
   */
  public Optional<ModelSource> source(Scenario scenario, Path folder) {
    return scenario.model().map(reference -> source(reference, scenario.bundle(), folder));
  }

  private ModelSource source(String reference, Optional<String> bundle, Path folder) {
    Optional<Entry> installed = catalog.findModel(reference);
    if (installed.isPresent()) {
      Entry entry = installed.get();
      return new ModelSource(
          entry.name(),
          entry.file(),
          Optional.of(entry.bundleId()),
          entry.text(),
          false,
          List.of());
    }
    Path file = folder.resolve(Request.EMPTY.resolve(reference));
    if (!looksLikeFile(reference) && !Files.isRegularFile(file)) {
      throw notInstalled(reference, bundle, file);
    }
    Optional<ModelSource> translated =
        hasExtension(reference, MODEL_EXTENSION) || !Files.isRegularFile(file)
            ? Optional.empty()
            : translate(reference, file);
    return translated.orElseGet(
        () ->
            new ModelSource(
                file.toString(), file, Optional.empty(), TextFiles.read(file), false, List.of()));
  }

  /** A file of another format as a model's text, if an installed reader takes it. */
  public Optional<ModelSource> translate(String name, Path file) {
    List<ModelReader> readers = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Services.forEach(ModelReader.class, loaders, readers::add, notes::add);
    for (ModelReader reader : readers) {
      if (reader.accepts(file)) {
        ModelReader.Translation read = reader.read(file);
        notes.addAll(read.notes());
        return Optional.of(new ModelSource(name, file, Optional.empty(), read.text(), true, notes));
      }
    }
    return Optional.empty();
  }

  private InputException notInstalled(String name, Optional<String> bundle, Path file) {
    String problem = "No model named \"" + name + "\" is installed. ";
    if (bundle.isPresent() && catalog.findBundle(bundle.get()).isEmpty()) {
      return new InputException(
          problem + "It comes with the bundle " + bundle.get() + ": install that first.");
    }
    if (Files.isRegularFile(Path.of(file + MODEL_EXTENSION))) {
      return new InputException(problem + "Did you mean the file " + name + MODEL_EXTENSION + "?");
    }
    List<String> known = catalog.models().stream().map(Entry::name).toList();
    return new InputException(problem + Suggestions.advice(name, known));
  }

  private Study load(String name, Scenario scenario, String text, Path folder) {
    Optional<ModelSource> source = source(scenario, folder);
    List<String> warnings = new ArrayList<>();
    Optional<Model> model = source.map(each -> scenario.adapt(parse(each, warnings)));
    return new Study(name, scenario, text, folder, source, model, warnings);
  }

  private static Model parse(ModelSource source, List<String> warnings) {
    CheckedText checked = source.check();
    source.notes().forEach(note -> warnings.add("warning: " + note));
    if (!source.translated()) {
      checked.warnings().forEach(warning -> warnings.add(warning.headline()));
    }
    return checked.requireModel();
  }

  /** The folder of a file, which is empty for a file in the working folder. */
  public static Path folderOf(Path file) {
    return file.getParent() == null ? Path.of("") : file.getParent();
  }

  static boolean looksLikeFile(String reference) {
    return reference.matches("(?s).*([/\\\\].*|\\.\\p{Alpha}\\w*)");
  }

  private static boolean hasExtension(String name, String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
