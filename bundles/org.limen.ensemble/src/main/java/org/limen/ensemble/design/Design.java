package org.limen.ensemble.design;

import java.util.List;
import org.limen.ensemble.Factor;

/** The inputs of many runs, in a fixed order. */
public interface Design extends AutoCloseable {

  /** What each run changes. */
  List<Factor> factors();

  /** The number of runs. */
  long size();

  /** The points from this position on. */
  Points from(long position);

  /** A text that differs between designs whose points differ. */
  String fingerprint();

  /** Frees what holds the points. */
  @Override
  default void close() {}

  /** A design's points in order, for one thread. */
  @FunctionalInterface
  interface Points {

    /** Writes the next point: a value for each factor. */
    void next(double[] point);
  }
}
