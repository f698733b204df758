package org.limen.cli.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.limen.cli.results.ResultIndex.Entry;
import org.limen.cli.results.ResultIndex.Status;
import org.limen.scenario.save.Target;

/** Moves a run's finished files into the folder, beside or in place of what is there. */
final class Delivery {
  private static final String INCOMPLETE = ".incomplete.";

  private final Path folder;
  private final String scenario;
  private final Function<Path, Target> targets;
  private final Consumer<String> notes;
  private final ResultIndex index;

  /**
   * A finished file that has yet to take its name.
   *
   * @param whole false if its analysis failed on the way
   */
  record Draft(Path file, String name, Contents contents, boolean whole) {}

  Delivery(Path folder, String scenario, Function<Path, Target> targets, Consumer<String> notes) {
    this.folder = folder;
    this.scenario = scenario;
    this.targets = targets;
    this.notes = notes;
    index = new ResultIndex(folder);
  }

  void deliver(List<Draft> drafts) throws IOException {
    try {
      for (Draft draft : drafts) {
        deliver(draft);
      }
    } finally {
      Target target = targets.apply(folder.resolve(ResultIndex.NAME));
      if (index.isForeign()) {
        target.backUp().ifPresent(notes);
      }
      target.replace(index.text().getBytes(StandardCharsets.UTF_8));
    }
  }

  private void deliver(Draft draft) throws IOException {
    Path file = folder.resolve(draft.name());
    Path aside = folder.resolve(draft.name().replace(".", INCOMPLETE));
    if (draft.whole()) {
      place(draft, file);
      if (index.untouched(aside).filter(this::isOwn).isPresent()) {
        Files.delete(aside);
        index.remove(String.valueOf(aside.getFileName()));
      }
    } else if (Files.exists(file)
        && index.find(draft.name()).map(old -> old.status().isWhole()).orElse(true)) {
      place(draft, aside);
      notes.accept(
          file
              + " is from an earlier run, and stays. What the failed analysis gave is in "
              + aside
              + ".");
    } else {
      place(draft, file);
    }
  }

  private void place(Draft draft, Path file) throws IOException {
    Target target = targets.apply(file);
    String checksum = ResultIndex.checksum(draft.file());
    if (Files.isRegularFile(file) && Files.mismatch(file, draft.file()) >= 0) {
      Optional<Entry> old = index.untouched(file);
      if (old.filter(this::isOwn).isEmpty()) {
        target.backUp().ifPresent(notes);
      }
    }
    target.replaceWith(draft.file());
    Status status = draft.whole() ? Status.COMPLETE : Status.INCOMPLETE;
    index.put(
        new Entry(
            String.valueOf(file.getFileName()), scenario, draft.contents(), status, checksum));
  }

  private boolean isOwn(Entry entry) {
    return entry.scenario().equals(scenario);
  }
}
