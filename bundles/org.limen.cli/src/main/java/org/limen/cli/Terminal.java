package org.limen.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.limen.model.Progress;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Library;

/** What a command works with: the two streams, a progress line and the library. */
final class Terminal {
  private static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private final PrintWriter out;
  private final PrintWriter err;
  private final BooleanSupplier watched;
  private final ProgressLine progress;
  private Library library;

  /** Takes a test of whether a person is watching standard error. */
  Terminal(OutputStream out, OutputStream err, BooleanSupplier watched) {
    this.out = new PrintWriter(new Loud(out), false, StandardCharsets.UTF_8);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
    this.watched = watched;
    progress = new ProgressLine(this.err, watched, System::nanoTime);
  }

  /** Where results go. A failure to write ends the command. */
  PrintWriter out() {
    progress.clear();
    return out;
  }

  /** Shows on a terminal, once the work has taken a second. */
  Progress progress() {
    return progress;
  }

  Library library() {
    if (library == null) {
      library = Library.standard();
      library.analyses().problems().forEach(this::warn);
    }
    return library;
  }

  void warn(String text) {
    say("warning: " + text);
  }

  /** Writes a line to standard error as it is. */
  void say(String line) {
    progress.clear();
    err.println(line);
  }

  /** Tells a person something that a script should not have to filter out. */
  void aside(String text) {
    if (!text.isEmpty() && watched.getAsBoolean()) {
      say(text.stripTrailing());
    }
  }

  /** Reports a failure after the output that came before it, and returns the exit status. */
  int fail(Failure failure) {
    if (failure.cause() instanceof OutputLost lost) {
      return lost(lost.getCause());
    }
    try {
      out.flush();
    } catch (OutputLost lost) {
      return lost(lost.getCause());
    }
    // A message that starts with a file and a line already says that it is an error.
    say(
        failure.message().contains(": error: ")
            ? failure.message()
            : "error: " + failure.message());
    if (failure.kind() == Failure.Kind.DEFECT && System.getenv("LIMEN_TRACE") != null) {
      failure.cause().printStackTrace(err);
    }
    return status(failure);
  }

  static int status(Failure failure) {
    return failure.kind() == Failure.Kind.BAD_INPUT ? BAD_INPUT : FAILED;
  }

  /** A reader that has seen enough, as {@code head} has, is no failure; a full disk is. */
  private int lost(IOException cause) {
    if (String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
      return 0;
    }
    say("error: The output could not be written: " + cause.getMessage() + ".");
    return FAILED;
  }

  private static final class OutputLost extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    OutputLost(IOException cause) {
      super(cause);
    }
  }

  /** Gets a failure past {@link PrintWriter}, which swallows the checked kind. */
  private static final class Loud extends FilterOutputStream {
    Loud(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
      try {
        out.write(bytes, from, length);
      } catch (IOException e) {
        throw new OutputLost(e);
      }
    }
  }
}
