package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;

/** Works the dialogs that a step will open. They block, so the replies are given beforehand. */
final class Replies {
  private static final List<Answer> ANSWERS = new ArrayList<>();
  private static final List<String> DIALOG_FAULTS = new ArrayList<>();

  private record Answer(String title, Consumer<Shell> steps) {}

  private Replies() {}

  /** Carries out some steps in the dialog of this title when it opens. They must close it. */
  static void inDialog(String title, Consumer<Shell> steps) {
    var answer = new Answer(title, steps);
    ANSWERS.add(answer);
    awaitDialog(answer);
  }

  /** Presses a button of the dialog of this title when it opens, if it says these words. */
  static void answer(String title, String saying, String button) {
    inDialog(
        title,
        dialog -> {
          assertTrue(Ui.words(dialog).contains(saying), Ui.words(dialog));
          Ui.click(dialog, button);
        });
  }

  /** What went wrong in dialogs, and those that never opened. */
  static List<String> forgetDialogs() {
    List<String> faults = new ArrayList<>(DIALOG_FAULTS);
    ANSWERS.forEach(answer -> faults.add("No dialog " + answer.title()));
    ANSWERS.clear();
    DIALOG_FAULTS.clear();
    return faults;
  }

  private static void awaitDialog(Answer answer) {
    Optional<Shell> dialog =
        Stream.of(Ui.display().getShells())
            .filter(shell -> shell.isVisible() && shell.getText().equals(answer.title()))
            .findFirst();
    if (dialog.isEmpty() && ANSWERS.contains(answer)) {
      Ui.display().timerExec(Ui.POLL_MILLIS, () -> awaitDialog(answer));
    } else if (ANSWERS.remove(answer)) {
      try {
        answer.steps().accept(dialog.get());
      } catch (AssertionError | RuntimeException e) {
        DIALOG_FAULTS.add(answer.title() + ": " + e);
        dialog.filter(shell -> !shell.isDisposed()).ifPresent(Shell::close);
      }
    }
  }
}
