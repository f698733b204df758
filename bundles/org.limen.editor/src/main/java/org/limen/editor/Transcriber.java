package org.limen.editor;

import java.util.function.Consumer;

/** Turns printed equations into a model's text, with the user's help. */
public interface Transcriber {
  /** Whether a text is worth offering to {@link #transcribe}. It is asked off the UI thread. */
  boolean recognises(String text);

  /**
   * Asks the user what it must, and gives the model's text unless they cancel.
   *
   * @param replacesAll whether the result takes the place of more than the printed text
   */
  void transcribe(String printed, boolean replacesAll, Consumer<String> done);
}
