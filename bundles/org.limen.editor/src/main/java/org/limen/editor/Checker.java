package org.limen.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;

/**
 * Checks a model's text off the UI thread when typing pauses, and drops what an edit has outdated.
 */
final class Checker {
  private static final int PAUSE_MILLIS = 150;
  private static final Executor WORKER =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("Model check").daemon().factory());

  private final Control owner;
  private final IDocument document;
  private final Supplier<Optional<Path>> file;
  private final BiConsumer<String, CheckedText> onChecked;
  private final Runnable timer = this::start;

  Checker(
      Control owner,
      IDocument document,
      Supplier<Optional<Path>> file,
      BiConsumer<String, CheckedText> onChecked) {
    this.file = file;
    this.owner = owner;
    this.document = document;
    this.onChecked = onChecked;
    owner.addDisposeListener(event -> event.display.timerExec(-1, timer));
  }

  void schedule() {
    owner.getDisplay().timerExec(PAUSE_MILLIS, timer);
  }

  void start() {
    String text = document.get();
    Optional<Path> place = file.get();
    Display display = owner.getDisplay();
    CompletableFuture<CheckedText> check =
        CompletableFuture.supplyAsync(() -> check(text, place), WORKER);
    check.whenCompleteAsync(
        (result, failure) ->
            display.asyncExec(
                () -> {
                  // Joining here brings a failure to the UI thread, which logs it.
                  if (!owner.isDisposed() && text.equals(document.get())) {
                    onChecked.accept(text, check.join());
                  }
                }),
        WORKER);
  }

  private static CheckedText check(String text, Optional<Path> file) {
    CheckedText checked =
        file.map(path -> ModelParser.check(text, "model", path))
            .orElseGet(() -> ModelParser.check(text, "model"));
    // The outline is made on first use, which should not fall to the UI thread.
    checked.symbols();
    return checked;
  }
}
