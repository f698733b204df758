package org.limen.model;

import java.util.concurrent.CancellationException;

/** How long work reports its progress and learns that it should stop. Any thread may call it. */
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE = () -> false;

  boolean isCancelled();

  /** Reports the share of the work that is done, from 0 to 1. */
  default void report(double fraction) {}

  /** Throws {@link CancellationException} if the work should stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled");
    }
  }

  /** The progress of a part of the work that takes it from one share to another. */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }

      @Override
      public void report(double fraction) {
        whole.report(from + fraction * (to - from));
      }
    };
  }

  /** Passes on cancellation only, for inner work whose own progress means nothing to the user. */
  default Progress silent() {
    return this::isCancelled;
  }
}
