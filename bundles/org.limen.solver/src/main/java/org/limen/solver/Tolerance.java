package org.limen.solver;

import org.limen.model.InputException;
import org.limen.model.Numbers;

/**
 * The error allowed in each step. It is relative for every state, however small the state gets.
 *
 * @param relative between {@link #TIGHTEST} and {@link #LOOSEST}
 * @param absolute a further allowance for each state, or an empty array for none
 */
public record Tolerance(double relative, double[] absolute) {
  public static final double TIGHTEST = 1e-14;
  public static final double LOOSEST = 0.1;
  public static final Tolerance DEFAULT = of(1e-9);

  public Tolerance {
    if (!(relative >= TIGHTEST && relative <= LOOSEST)) {
      throw new InputException(
          "The relative tolerance must be between 1e-14 and 0.1, not "
              + Numbers.exact(relative)
              + ".");
    }
  }

  /** A purely relative tolerance. */
  public static Tolerance of(double relative) {
    return new Tolerance(relative, new double[0]);
  }
}
