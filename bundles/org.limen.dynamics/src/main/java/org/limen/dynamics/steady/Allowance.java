package org.limen.dynamics.steady;

import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.solver.Observer;
import org.limen.solver.Segment;

/**
 * Progress that also ends the runs made under it once they have had their share of work. A wild
 * guess can make a model very stiff, and one such run would otherwise take longer than a search.
 * Work is counted in steps of one state, so a result does not depend on the machine.
 */
public final class Allowance implements Progress {
  private final Progress outer;
  private long left;

  public Allowance(long work, Progress outer) {
    left = work;
    this.outer = outer;
  }

  /** The work that is left, or less than none. */
  public long left() {
    return left;
  }

  @Override
  public boolean isCancelled() {
    return outer.isCancelled();
  }

  @Override
  public Progress silent() {
    return this;
  }

  /** Charges for the steps of a run of so many states, and fails it when nothing is left. */
  Observer charging(int states) {
    return new Observer() {
      @Override
      public boolean step(Segment segment) {
        left -= states;
        if (left < 0) {
          throw new AnalysisException("The run took too many steps.");
        }
        return true;
      }
    };
  }
}
