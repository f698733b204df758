package org.limen.scenario.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;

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
}
