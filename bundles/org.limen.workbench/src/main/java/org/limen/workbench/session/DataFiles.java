package org.limen.workbench.session;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.Background;
import org.limen.workbench.files.DiskStamp;

/**
 * Watches the files that a scenario's analyses read, so that a change makes their results stale.
 */
final class DataFiles {
  private final Future<?> watch;
  private volatile List<Path> files = List.of();
  private List<DiskStamp> stamps = List.of();

  DataFiles(Background background, Runnable changed) {
    watch =
        background.watch(
            this::stampsNow,
            any -> {
              // The scenario may have named other files since the worker looked.
              List<DiskStamp> now = stampsNow();
              if (!now.equals(stamps)) {
                stamps = now;
                changed.run();
              }
            });
  }

  /** The files and how they stand, as a text that changes when they do. */
  String state() {
    return files + " " + stamps;
  }

  /** Turns to the files that this scenario names. */
  void follow(Scenario scenario, Library library, Path folder) {
    Stream<String> inSettings =
        scenario.steps().stream()
            .flatMap(
                step ->
                    Relocation.fileSettings(library, step).stream()
                        .flatMap(name -> step.settings().get(name).stream()));
    List<Path> named =
        Stream.concat(scenario.cases().stream(), inSettings)
            .flatMap(name -> Relocation.file(folder, name).stream())
            .toList();
    if (!named.equals(files)) {
      files = named;
      stamps = stampsNow();
    }
  }

  void close() {
    watch.cancel(false);
  }

  private List<DiskStamp> stampsNow() {
    return files.stream().map(DiskStamp::of).toList();
  }
}
