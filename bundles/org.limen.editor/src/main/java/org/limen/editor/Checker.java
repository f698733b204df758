package org.limen.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
    compute(check(), onChecked);
  }

  /** Checks any text as it would be in this model's place. It may be used on another thread. */
  Function<String, CheckedText> check() {
    Optional<Path> place = file.get();
    return text -> check(text, place);
  }

  /** Works on the text, and hands the result to the UI thread unless the text has changed since. */
  <T> void compute(Function<String, T> work, BiConsumer<String, T> then) {
    String text = document.get();
    Display display = owner.getDisplay();
    CompletableFuture<T> result = CompletableFuture.supplyAsync(() -> work.apply(text), WORKER);
    result.whenCompleteAsync(
        (value, failure) ->
            display.asyncExec(
                () -> {
                  // Joining here brings a failure to the UI thread, which logs it.
                  if (!owner.isDisposed() && text.equals(document.get())) {
                    then.accept(text, result.join());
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
