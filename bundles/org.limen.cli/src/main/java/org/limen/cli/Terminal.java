package org.limen.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.limen.catalog.Catalog;
import org.limen.model.Progress;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Library;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;

/** What a command works with: the two streams, a progress line and the library. */
final class Terminal {
  private static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private final ResultStream results;
  private final PrintWriter out;
  private final PrintWriter err;
  private final BooleanSupplier watched;
  private final ProgressLine progress;
  private Library library;

  /** Takes a test of whether a person is watching standard error. */
  Terminal(OutputStream out, OutputStream err, BooleanSupplier watched) {
    results = new ResultStream(out);
    this.out = new PrintWriter(results, false, StandardCharsets.UTF_8);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
    this.watched = watched;
    progress = new ProgressLine(this.err, watched, System::nanoTime);
  }

  /** Where results go. A failure to write ends the command, unless it owes a file. */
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
      for (String id : Commands.BUILT_IN) {
        if (library.analyses().find(id).isPresent()) {
          warn(
              "An installed analysis has the id of the command \""
                  + id
                  + "\", so it runs only in scenarios.");
        }
      }
    }
    return library;
  }

  /** A file that the command will write, whatever becomes of its output. */
  Target target(String option, Path file, Inputs inputs) {
    results.outlast();
    return Target.of(
        option, file, inputs, library == null ? Catalog.standard() : library.catalog());
  }

  /** Saves a text, or prints it if no file was named. */
  void deliver(String text, Optional<Target> target) {
    target.ifPresentOrElse(file -> file.save(text).ifPresent(this::note), () -> out().print(text));
  }

  void note(String text) {
    say("note: " + text);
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
    if (failure.cause() instanceof ResultStream.Lost) {
      return 0;
    }
    flush();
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

  /** Ends the output, and returns the exit status: the command's, unless its output was lost. */
  int end(int status) {
    flush();
    Optional<IOException> fault = results.fault();
    fault.ifPresent(
        cause -> say("error: The output could not be written: " + cause.getMessage() + "."));
    return Math.max(status, fault.isPresent() ? FAILED : 0);
  }

  private void flush() {
    results.outlast();
    out.flush();
  }
}
