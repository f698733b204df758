package org.limen.scenario.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.limen.model.Model;
import org.limen.model.data.Origin;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.Study;

/** The files that some work reads, and so must not write. */
public record Inputs(List<Path> files) {
  public static final Inputs NONE = new Inputs(List.of());

  public Inputs {
    files = List.copyOf(files);
  }

  /** A study's scenario, its model, and the files that they name. */
  public static Inputs of(Study study) {
    List<Path> files = new ArrayList<>(namedBy(study.scenario(), study.folder()));
    study.source().ifPresent(model -> files.add(model.file()));
    study.model().map(Inputs::namedBy).ifPresent(files::addAll);
    if (!study.text().isEmpty()) {
      files.addAll(existing(Path.of(""), Stream.of(study.name())));
      files.addAll(existing(study.folder(), Stream.of(study.name() + Scenario.EXTENSION)));
    }
    return new Inputs(files);
  }

  /** These and some more. */
  public Inputs and(Collection<Path> more) {
    return new Inputs(Stream.concat(files.stream(), more.stream()).toList());
  }

  /** These, and any file that a setting names. */
  public Inputs and(Map<String, List<String>> settings) {
    return and(existing(Path.of(""), settings.values().stream().flatMap(List::stream)));
  }

  /** Whether the file is one of them, by any name or link. */
  public boolean contains(Path file) {
    return Files.isRegularFile(file) && files.stream().anyMatch(input -> isSame(input, file));
  }

  /** The files that a scenario names, also in the analyses that are switched off. */
  static List<Path> namedBy(Scenario scenario, Path folder) {
    Stream<String> inSettings =
        scenario.steps().stream()
            .flatMap(step -> step.settings().values().stream())
            .flatMap(List::stream);
    Stream<String> atTop = Stream.concat(scenario.model().stream(), scenario.cases().stream());
    return existing(folder, Stream.concat(atTop, inSettings));
  }

  /** The tables that a model names. */
  static List<Path> namedBy(Model model) {
    return model.origin().map(Origin::paths).orElse(List.of());
  }

  /** The files among some texts, most of which are numbers and formulas. */
  public static List<Path> existing(Path folder, Stream<String> texts) {
    return texts
        .<Path>mapMulti(
            (text, found) -> {
              try {
                found.accept(folder.resolve(text));
              } catch (InvalidPathException noFileName) {
                // Windows allows no * or : in a name, and formulas and ranges hold them.
              }
            })
        .filter(Files::isRegularFile)
        .toList();
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException gone) {
      return false;
    }
  }
}
