package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.FileType;

/** Starts each test with no tab open and no file of the user's, and ends it with an empty log. */
abstract class Journey {
  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final ILogListener listener =
      (status, bundle) -> {
        if (status.matches(IStatus.ERROR | IStatus.WARNING)) {
          logged.add(status + Ui.origin(status.getException()));
        }
      };
  private final Deque<Path> answers = new ArrayDeque<>();

  /** A folder outside the user's files. */
  @TempDir Path folder;

  @BeforeEach
  void startClean() throws IOException {
    assertNotNull(System.getenv("LIMEN_HOME"), "These tests delete files: give them a LIMEN_HOME");
    Platform.addLogListener(listener);
    Chooser.use(new Answering());
    closeEverything();
    Desk.get().results().clear();
    for (Path file : Desk.get().myFiles().list()) {
      Files.delete(file);
    }
  }

  @AfterEach
  void endWithAnEmptyLog() {
    List<String> unanswered = Replies.forgetDialogs();
    closeEverything();
    Chooser.use(new Chooser());
    Platform.removeLogListener(listener);
    assertEquals(List.of(), logged);
    assertEquals(List.of(), unanswered);
  }

  /** Makes a path the answer to the next file dialog, and returns it. */
  Path willChoose(Path path) {
    answers.add(path);
    return path;
  }

  /** Writes a file in the test's folder. */
  Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Opens a file as File > Open does, and waits for its results. */
  SessionTab open(Path file) {
    willChoose(file);
    Ui.menu("File", "Open…");
    return Ui.settle();
  }

  /** Opens the sample scenario, with some more lines at its end. */
  SessionTab openSample(String more) throws IOException {
    write("nets.model", Samples.MODEL);
    return open(write("nets.scenario", Samples.SCENARIO + more));
  }

  /** Asserts that the verdict's first line gives this R0, with or without trailing zeros. */
  static void assertR0(String r0) {
    String headline = Ui.verdict().lines().findFirst().orElse("");
    assertTrue(
        headline.matches(".*R0 is " + Pattern.quote(r0) + "\\.?0*\\b(?!\\.?\\d).*"), headline);
  }

  private static void closeEverything() {
    Tabs.page().closeAllEditors(false);
    Ui.drain();
  }

  private final class Answering extends Chooser {
    @Override
    public Optional<Path> open(Shell shell, String title, FileType type, Path start) {
      return Optional.of(answers.remove());
    }

    @Override
    public Optional<Path> save(Shell shell, String title, FileType type, Path suggested) {
      return Optional.of(answers.remove());
    }

    @Override
    public Optional<Path> folder(Shell shell, String title, Path start) {
      return Optional.of(answers.remove());
    }
  }
}
