package org.limen.exchange;

import java.util.List;

/**
 * A model in another language.
 *
 * @param notes what the user should know, such as names that had to change
 */
public record Export(String text, List<String> notes) {

  public Export {
    notes = List.copyOf(notes);
  }
}
