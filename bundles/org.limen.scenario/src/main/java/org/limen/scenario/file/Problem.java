package org.limen.scenario.file;

/**
 * A fault in a scenario file.
 *
 * @param line counted from 1
 * @param column counted from 1
 * @param message the cause and a remedy
 */
public record Problem(int line, int column, String message) {

  /** The problem as a line of output. */
  public String describe(String file) {
    return file + ":" + line + ":" + column + ": error: " + message;
  }
}
