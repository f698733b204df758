package org.limen.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.limen.catalog.Catalog;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.layout.Page;
import org.limen.cli.results.Delivery.Draft;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.file.Job;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;

/**
 * The folder of {@code run --out}. A run writes into a hidden folder of its own, and delivers all
 * its files at once when it ends or is interrupted, so that two runs cannot mix.
 */
public final class ResultFolder implements AutoCloseable {
  private static final int LONGEST_NAME = 80;

  private final Path folder;
  private final String scenario;
  private final Inputs inputs;
  private final Catalog catalog;
  private final Consumer<String> notes;
  private final Path workshop;
  private final Thread onInterrupt = new Thread(this::deliver);
  private final Set<String> taken = new HashSet<>();
  private final List<Draft> finished = new ArrayList<>();
  private boolean delivered;

  /** Makes the folder, or refuses it. What the user should know goes to {@code notes}. */
  public ResultFolder(Path folder, Study study, Catalog catalog, Consumer<String> notes) {
    this.folder = folder;
    this.catalog = catalog;
    this.notes = notes;
    inputs = Inputs.of(study);
    scenario = nameOf(study, folder);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("--out " + folder + " is a file. Name a folder.");
    }
    if (catalog.bundleHolding(folder).isPresent()) {
      throw new InputException("--out " + folder + " lies in an installed bundle.");
    }
    try {
      Files.createDirectories(folder);
      target(folder.resolve(ResultIndex.NAME));
      workshop = Files.createTempDirectory(folder, ".limen-");
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** The files for the tables of one of an analysis's jobs. */
  public TableFiles tables(String prefix, List<Job> jobs, Job job) {
    String variant = VariantNames.of(jobs.stream().map(Job::variant).toList()).get(job.variant());
    return new TableFiles(
        this, VariantNames.plain(prefix) + (jobs.size() == 1 ? "" : "-" + variant), job);
  }

  /** Writes the figures that were drawn from these results. */
  public void figures(String prefix, List<Plates.Print> prints, List<StepResult> sources) {
    List<Outcome> outcomes = sources.stream().flatMap(step -> step.outcomes().stream()).toList();
    boolean whole = outcomes.stream().allMatch(outcome -> outcome.failure().isEmpty());
    for (Plates.Print print : prints) {
      String name = name(VariantNames.plain(prefix + "-" + print.name()), ".svg");
      try {
        Files.write(
            draft(name), ImageFormat.SVG.encode(List.of(print.plate().drawing(Page.Use.FILE))));
      } catch (IOException e) {
        throw cannotWrite(e);
      }
      finish(
          name,
          Contents.of(outcomes.stream().map(Outcome::job).toList(), "Figure: " + print.name()),
          whole);
    }
  }

  @Override
  public void close() {
    try {
      deliver();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException interrupted) {
        // Java is shutting down, and the hook has done the same.
      }
    }
  }

  /** A name that no other file of this run has, and no input. */
  String name(String words, String extension) {
    int letters = Math.min(words.codePointCount(0, words.length()), LONGEST_NAME);
    String stem = words.substring(0, words.offsetByCodePoints(0, letters));
    String name = stem + extension;
    for (int i = 2; !taken.add(name) || inputs.contains(folder.resolve(name)); i++) {
      name = stem + "-" + i + extension;
    }
    target(folder.resolve(name));
    return name;
  }

  Path draft(String name) {
    return workshop.resolve(name);
  }

  synchronized void finish(String name, Contents contents, boolean whole) {
    finished.add(new Draft(draft(name), name, contents, whole));
  }

  InputException cannotWrite(IOException cause) {
    return new InputException(
        "Cannot write into " + folder + ": " + TextFiles.reason(cause) + ".", cause);
  }

  private synchronized void deliver() {
    if (delivered) {
      return;
    }
    delivered = true;
    try {
      FolderLock.holding(
          folder, () -> new Delivery(folder, scenario, this::target, notes).deliver(finished));
      try (Stream<Path> unfinished = Files.list(workshop)) {
        for (Path file : unfinished.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(workshop);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private Target target(Path file) {
    return Target.of("", file, inputs, catalog);
  }

  /** The same wherever the command is given: an installed name, or a path from the folder. */
  private static String nameOf(Study study, Path folder) {
    return Inputs.existing(Path.of(""), Stream.of(study.name())).stream()
        .map(file -> Target.pathFrom(folder, file))
        .findFirst()
        .orElse(study.name());
  }
}
