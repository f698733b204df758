package org.limen.surveillance.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.cell.Step;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.ReadingListener;

/**
 * Reads case counts from delimited text or a workbook. Its methods throw an {@link InputException}
 * if the file is wrong, or allows two readings and the user must choose.
 *
 * @param until the last period that may be read, by its name or a date
 * @param finest rows that cover less than this are added up into it, unless a longer step is chosen
 */
public record CaseReader(
    Path file, Choices choices, ReadingListener listener, Optional<String> until, Step finest) {
  public CaseReader(Path file, Choices choices, ReadingListener listener) {
    this(file, choices, listener, Optional.empty(), Step.DAY);
  }

  public CaseReader until(Optional<String> last) {
    return new CaseReader(file, choices, listener, last, finest);
  }

  public CaseReader atLeast(Step step) {
    return new CaseReader(file, choices, listener, until, step);
  }

  /**
   * The counts of one value of the column {@link Choice#BY}.
   *
   * @param counts absent if its rows give no series, for the reason that ends the warnings
   * @param warnings those that bear on this place alone, by their ids
   */
  public record Place(String name, Optional<Counts> counts, Map<String, String> warnings) {}

  /** The new cases in each period. */
  public Counts read(Progress progress) {
    Dialogue dialogue = new Dialogue(choices, listener, true);
    return named(
        () -> {
          CaseRows rows = CaseRows.of(this, dialogue, progress);
          if (until.isEmpty()) {
            rows.warnIfOthersRunOn(dialogue);
          }
          return new SeriesMaker(rows, dialogue)
              .make(rows.entries(), rows.groups(), Optional.empty());
        });
  }

  /** The new cases of each value of the column {@link Choice#BY}, in the order of the file. */
  public List<Place> readEach(Progress progress) {
    Dialogue dialogue = new Dialogue(choices, listener, true);
    return named(
        () ->
            new Places(CaseRows.of(this, dialogue, progress.part(0, 0.7)), dialogue)
                .read(progress.part(0.7, 1)));
  }

  private <T> T named(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }
}
