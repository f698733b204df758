package org.limen.scenario.save;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.limen.catalog.Installer;
import org.limen.catalog.Packer;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.TextFiles;
import org.limen.model.data.Origin;
import org.limen.model.text.ModelParser;
import org.limen.model.text.Names;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.file.Step;

/** What goes into a bundle: the files that the user picks, and the data that those need. */
public final class Parcel {
  /** Where files from outside the packed folder go. */
  private static final String GATHERED = "data";

  private Parcel() {}

  /** The files, and all that they name in turn, as absolute paths. */
  public static Set<Path> withNeeds(Collection<Path> files) {
    Set<Path> all = new LinkedHashSet<>();
    Deque<Path> waiting = new ArrayDeque<>(files);
    while (!waiting.isEmpty()) {
      Path file = waiting.remove().toAbsolutePath().normalize();
      if (all.add(file)) {
        scenarioIn(file).ifPresent(read -> waiting.addAll(Inputs.namedBy(read, file.getParent())));
        modelIn(file).ifPresent(model -> waiting.addAll(Inputs.namedBy(model)));
      }
    }
    return all;
  }

  /**
   * These files as a bundle holds them. Those from outside the folder are brought in, and the
   * packed copies of the scenarios and models name them there.
   */
  public static List<Packer.Item> items(Path source, Collection<Path> files) {
    Path folder = source.toAbsolutePath().normalize();
    Map<Path, Path> places = places(folder, files);
    List<Packer.Item> items = new ArrayList<>();
    places.forEach(
        (file, place) ->
            items.add(
                new Packer.Item(
                    written(folder.relativize(place)),
                    file,
                    scenarioIn(file)
                        .flatMap(scenario -> repointed(file, scenario, places))
                        .or(
                            () ->
                                modelIn(file).flatMap(model -> repointed(file, model, places))))));
    return items;
  }

  /**
   * Writes a bundle. If the file held anything but that bundle, a sentence says where it is kept.
   */
  public static Optional<String> save(Packer.Packed packed, Target target) {
    if (!target.file().toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
      throw new InputException(
          "The name of the bundle's file must end in .jar, unlike " + target.file() + ".");
    }
    boolean sameBundle = Installer.packedId(target.file()).equals(Optional.of(packed.label().id()));
    if (sameBundle && !packed.label().isCommon()) {
      target.replace(packed.jar());
      return Optional.empty();
    }
    return target.save(packed.jar());
  }

  /** Where each file would lie if all were in the folder. */
  private static Map<Path, Path> places(Path folder, Collection<Path> files) {
    Map<Path, Path> places = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (Path named : files) {
      Path file = named.toAbsolutePath().normalize();
      Path place = file;
      if (!file.startsWith(folder)) {
        int number = 1;
        do {
          place =
              folder
                  .resolve(GATHERED + (number == 1 ? "" : "-" + number))
                  .resolve(file.getFileName());
          number++;
        } while (Files.exists(place) || !taken.add(place.toString().toLowerCase(Locale.ROOT)));
      }
      places.put(file, place);
    }
    return places;
  }

  /** The scenario's text with its paths leading to the packed files, if any has to change. */
  private static Optional<String> repointed(Path file, Scenario scenario, Map<Path, Path> places) {
    Path home = places.get(file).getParent();
    UnaryOperator<String> renamed =
        name ->
            Inputs.existing(file.getParent(), Stream.of(name)).stream()
                .map(Path::normalize)
                .filter(places::containsKey)
                .map(named -> written(home.relativize(places.get(named))))
                .findFirst()
                .orElse(name);
    String text = TextFiles.read(file);
    ScenarioEditor editor = ScenarioEditor.of(text);
    scenario.model().filter(name -> changes(renamed, name)).map(renamed).ifPresent(editor::model);
    scenario.cases().filter(name -> changes(renamed, name)).map(renamed).ifPresent(editor::cases);
    for (int i = 0; i < scenario.steps().size(); i++) {
      Step step = scenario.steps().get(i);
      for (Map.Entry<String, List<String>> setting : step.settings().entrySet()) {
        if (setting.getValue().stream().anyMatch(name -> changes(renamed, name))) {
          editor.setting(i, setting.getKey(), setting.getValue().stream().map(renamed).toList());
        }
      }
    }
    return Optional.of(editor.text()).filter(edited -> !edited.equals(text));
  }

  /** The model's text with its paths leading to the packed tables, if any has to change. */
  private static Optional<String> repointed(Path file, Model model, Map<Path, Path> places) {
    Origin origin = model.origin().orElseThrow();
    String text = TextFiles.read(file);
    StringBuilder edited = new StringBuilder(text);
    for (Origin.FileName name : origin.mentions().reversed()) {
      Path place = places.get(origin.reading().resolve(name.path()).normalize());
      String packed =
          place == null ? name.path() : written(places.get(file).getParent().relativize(place));
      if (!packed.equals(name.path())) {
        edited.replace(name.span().offset(), name.span().end(), Names.quoted(packed));
      }
    }
    return Optional.of(edited.toString()).filter(changed -> !changed.equals(text));
  }

  /** Nothing for a broken model, whose faults packing will name. */
  private static Optional<Model> modelIn(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".model")
        ? ModelParser.check(TextFiles.read(file), file.toString(), file).model()
        : Optional.empty();
  }

  private static boolean changes(UnaryOperator<String> renamed, String name) {
    return !renamed.apply(name).equals(name);
  }

  /** Nothing for a broken scenario, whose faults packing will name. */
  private static Optional<Scenario> scenarioIn(Path file) {
    return Optional.of(file)
        .filter(any -> file.toString().toLowerCase(Locale.ROOT).endsWith(Scenario.EXTENSION))
        .map(TextFiles::read)
        .map(ScenarioText::read)
        .filter(read -> read.problems().isEmpty())
        .map(ScenarioText::scenario);
  }

  private static String written(Path relative) {
    return relative.toString().replace(relative.getFileSystem().getSeparator(), "/");
  }
}
