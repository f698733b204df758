package org.limen.surveillance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.surveillance.reading.CaseReader;
import org.limen.surveillance.reading.Counts;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Decision;
import org.limen.tables.table.ReadingListener;

/** One reading of a file, with all that the reader said. */
public final class Read implements ReadingListener {
  private final Map<Choice, Decision> decisions = new EnumMap<>(Choice.class);
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final CaseReader reader;
  private final Counts counts;
  private final CaseSeries series;

  /** Choices are written as {@code "count casos"}. */
  public Read(Path file, String... chosen) {
    Choices choices = Choices.NONE;
    for (Choice choice : Choice.values()) {
      String prefix = choice.key() + " ";
      choices =
          choices.with(
              choice,
              List.of(chosen).stream()
                  .filter(c -> c.startsWith(prefix))
                  .map(c -> c.substring(prefix.length()))
                  .toArray(String[]::new));
    }
    reader = new CaseReader(file, choices, this);
    counts =
        choices.get(Choice.BY).isPresent()
            ? reader.readEach(Progress.NONE).getFirst().counts().orElseThrow()
            : reader.read(Progress.NONE);
    series = counts.reported();
  }

  @Override
  public void decided(Decision decision) {
    decisions.put(decision.choice(), decision);
  }

  @Override
  public void warned(String id, String text) {
    warnings.add(text);
  }

  @Override
  public void noted(String text) {
    notes.add(text);
  }

  public CaseSeries series() {
    return series;
  }

  public CaseSeries sound() {
    return counts.sound();
  }

  public List<CaseReader.Place> places() {
    return reader.readEach(Progress.NONE);
  }

  public Decision decision(Choice choice) {
    return decisions.get(choice);
  }

  public String warnings() {
    return String.join("\n", warnings);
  }

  public String notes() {
    return String.join("\n", notes);
  }

  /** The first day, the step and the counts, with _ for a gap. */
  public String brief() {
    return series.timeline().start(0)
        + " "
        + series.timeline().unit()
        + " "
        + IntStream.range(0, series.size())
            .mapToObj(i -> series.isMissing(i) ? "_" : Numbers.exact(series.count(i)))
            .collect(Collectors.joining(" "));
  }

  /** The span, the number of counts and their total. */
  public String summary() {
    Window all = series.timeline().all();
    return series.timeline().label(all)
        + " "
        + series.reported(all).length
        + " "
        + Numbers.exact(series.total(all));
  }
}
