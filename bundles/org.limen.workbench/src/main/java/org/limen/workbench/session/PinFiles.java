package org.limen.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.limen.scenario.Analyses;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.files.Origin;

/** The pins of the open tabs, on disk, so that they come back with them. */
final class PinFiles {
  record KeptRun(Step step, Job job, KeptResult result) {}

  record KeptPin(String name, Map<String, Double> inputs, List<KeptRun> runs) {}

  record KeptPins(List<KeptPin> pins) {}

  private final Path folder;

  /** One thread, so that a tab's pins are written and read in the order in which that was asked. */
  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("Limen pins").daemon().factory());

  PinFiles(Path folder) {
    this.folder = folder;
  }

  /** Replaces the pins of a tab. */
  void write(Origin tab, List<Pin> pins) {
    disk.execute(
        () -> {
          if (pins.isEmpty()) {
            file(tab).toFile().delete();
          } else {
            RecordFiles.write(file(tab), new KeptPins(pins.stream().map(PinFiles::kept).toList()));
          }
        });
  }

  /** Hands over the pins of a tab, on another thread, if it has any. */
  void read(Origin tab, Supplier<Analyses> analyses, Consumer<List<Pin>> then) {
    disk.execute(
        () ->
            RecordFiles.read(file(tab), KeptPins.class)
                .ifPresent(
                    kept ->
                        then.accept(
                            kept.pins().stream()
                                .map(pin -> restored(pin, analyses.get()))
                                .toList())));
  }

  /** Waits for what is still being written, as the workbench closes. */
  void finish() {
    disk.close();
  }

  private Path file(Origin tab) {
    return folder.resolve(ResultStore.digest(tab.key()));
  }

  private static KeptPin kept(Pin pin) {
    List<KeptRun> runs = new ArrayList<>();
    for (StepResult step : pin.results()) {
      Outcome outcome = step.outcomes().getFirst();
      if (outcome.failure().isEmpty()) {
        runs.add(new KeptRun(step.step(), outcome.job(), KeptResult.of(outcome.result())));
      }
    }
    return new KeptPin(pin.name(), pin.inputs(), runs);
  }

  private static Pin restored(KeptPin pin, Analyses analyses) {
    return new Pin(
        pin.name(),
        pin.inputs(),
        pin.runs().stream()
            .map(
                run ->
                    new StepResult(
                        run.step(),
                        analyses.find(run.step().analysis()),
                        List.of(new Outcome(run.job(), run.result().restored(), Optional.empty()))))
            .toList());
  }
}
