package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** What one command printed, and its exit status. */
record Invocation(int status, String out, String err) {

  /** Runs a command. A string is split at spaces, and any other argument is taken whole. */
  static Invocation limen(Object... parts) {
    String[] args =
        Arrays.stream(parts)
            .map(
                part ->
                    part instanceof String words
                        ? words.split(" ")
                        : new String[] {part.toString()})
            .flatMap(Arrays::stream)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(out, err, args);
    return new Invocation(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The output of a command that succeeded and said nothing else. */
  String quietly() {
    assertEquals("", err);
    assertEquals(0, status);
    return out;
  }

  void assertRefused(String words) {
    assertTrue(err.contains(words), err);
    assertEquals(2, status);
    assertEquals("", out);
  }
}
