package org.limen.surveillance;

/** The periods {@code first} to {@code last} of a {@link CaseSeries}, both included, from 0. */
public record Window(int first, int last) {
  public Window {
    if (first < 0 || last < first) {
      throw new IllegalArgumentException("Not a window: " + first + " to " + last);
    }
  }

  public int length() {
    return last - first + 1;
  }
}
