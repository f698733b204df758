package org.limen.solver.event;

import org.limen.solver.code.WideArray;
import org.limen.solver.method.Bounds;

/** The inputs of the guards over the span being searched. */
public interface Course {
  /** The value of a state or delayed read. */
  double value(int input, double t);

  /** Whether values may be too small for doubles, so that guards need {@link WideArray}s. */
  boolean isWide();

  /** Writes the true value of a state or delayed read at its own position. */
  void value(int input, double t, WideArray out);

  /** Widens {@code bounds} to hold a state or delayed read, and its slope, between two times. */
  void enclose(int input, double from, double to, Bounds bounds);
}
