package org.limen.scenario.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;
import org.limen.model.text.Names;

/**
 * The text of a model, and where it came from.
 *
 * @param name what the user called it, for messages
 * @param file the file that was read, which may be in another format than the text
 * @param bundle the bundle that installed it
 * @param translated whether the text was made from another format, so the user has not seen it
 * @param notes what the user should know about its translation from another format
 */
public record ModelSource(
    String name,
    Path file,
    Optional<String> bundle,
    String text,
    boolean translated,
    List<String> notes) {

  public ModelSource {
    notes = List.copyOf(notes);
  }

  /** The text, checked with the files that lie beside it. */
  public CheckedText check() {
    return ModelParser.check(text, name, file);
  }

  /**
   * The text with these states as its infected compartments, in place of any that it lists. An
   * unknown name is an {@link org.limen.model.InputException}.
   */
  public String textWithInfected(List<String> states) {
    if (states.isEmpty()) {
      return text;
    }
    Model model = check().requireModel();
    List<String> names = states.stream().map(Names::canonical).distinct().toList();
    names.forEach(model::stateIndex);
    String others = text.replaceAll("(?m)^(infected|invading) [\\p{L}_].*\\R", "");
    return others.stripTrailing() + "\n\ninfected " + String.join(", ", names) + "\n";
  }
}
