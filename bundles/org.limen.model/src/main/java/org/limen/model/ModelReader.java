package org.limen.model;

import java.nio.file.Path;
import java.util.List;

/** A service that turns another format's file into the text of a model. */
public interface ModelReader {
  /** Whether the file is in this reader's format, by its name or its first bytes. */
  boolean accepts(Path file);

  /** Translates the file, or throws an {@link InputException} that names what is not supported. */
  Translation read(Path file);

  /**
   * A file in the model language.
   *
   * @param notes what the user should know, such as names that had to change
   */
  record Translation(String text, List<String> notes) {
    public Translation {
      notes = List.copyOf(notes);
    }
  }
}
