package org.limen.workbench.paste;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.limen.editor.Transcriber;
import org.limen.exchange.printed.PrintedText;

/** Gives an editor the {@link PasteDialog}. */
public record DialogTranscriber(Control owner) implements Transcriber {
  @Override
  public boolean recognises(String text) {
    return PrintedText.hasEquations(text);
  }

  @Override
  public void transcribe(String printed, boolean replacesAll, Consumer<String> done) {
    String action = replacesAll ? "Replace the Template" : "Use This Model";
    new PasteDialog(
            owner.getShell(),
            printed,
            Optional.empty(),
            action,
            (name, model) -> done.accept(model))
        .open();
  }
}
