package org.limen.exchange.printed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.ModelReader;
import org.limen.model.TextFiles;
import org.limen.model.text.ModelParser;

/** Reads a file of printed equations. Nobody can be asked, so each question becomes a note. */
public final class PrintedReader implements ModelReader {
  @Override
  public boolean accepts(Path file) {
    // A model is a model, whatever its file is called.
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(tex|latex|ltx|txt|text|md)")
        && ModelParser.check(TextFiles.read(file), "", file).model().isEmpty();
  }

  @Override
  public Translation read(Path file) {
    String source = TextFiles.read(file);
    Reading reading;
    try {
      reading = new PrintedText(source).read(Answers.NONE);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
    List<String> notes =
        new ArrayList<>(reading.questions().stream().map(Question::sentence).toList());
    notes.addAll(reading.notes());
    List<String> open = names(reading, false);
    if (!open.isEmpty()) {
      notes.add(
          "The text gives no value for " + String.join(", ", open) + ". Set them before a run.");
    }
    List<String> starts = names(reading, true);
    if (!starts.isEmpty()) {
      notes.add(
          "The text does not give "
              + String.join(", ", starts)
              + ". A state with no start value starts at 0.");
    }
    String remarks =
        notes.stream()
            .map(note -> "# " + note.replaceAll("[\\p{Cc}\\p{Z}]+", " ") + "\n")
            .collect(Collectors.joining());
    return new Translation(remarks + (remarks.isEmpty() ? "" : "\n") + reading.text(), notes);
  }

  private static List<String> names(Reading reading, boolean starts) {
    return reading.blanks().stream()
        .filter(blank -> blank.isStart() == starts)
        .map(Reading.Blank::name)
        .toList();
  }
}
