package org.limen.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Locale;
import java.util.Optional;

/** Standard output. Once it has failed, it takes no more. */
final class ResultStream extends FilterOutputStream {
  private Optional<IOException> failure = Optional.empty();
  private boolean endsTheWork = true;

  /** Gets a failure past {@link java.io.PrintWriter}, which swallows the checked kind. */
  static final class Lost extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    Lost(IOException cause) {
      super(cause);
    }
  }

  ResultStream(OutputStream target) {
    super(target);
  }

  /** From now on a failure is only noted, so that the work goes on. */
  void outlast() {
    endsTheWork = false;
  }

  /**
   * Why the output is cut short. A reader that has seen enough, as {@code head} has, is no fault.
   */
  Optional<IOException> fault() {
    return failure.filter(cause -> !isClosedPipe(String.valueOf(cause.getMessage())));
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    try {
      if (failure.isEmpty()) {
        out.write(bytes, from, length);
      }
    } catch (IOException e) {
      failure = Optional.of(e);
      if (endsTheWork) {
        throw new Lost(e);
      }
    }
  }

  /**
   * Java gives only the system's words, in the user's language, so a pipe is broken to learn them.
   */
  private static boolean isClosedPipe(String message) {
    if (message.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return message.equals(broken.getMessage());
    }
  }
}
