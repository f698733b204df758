package org.limen.solver.delay;

import java.util.Arrays;
import org.limen.solver.method.Polynomial;

/**
 * The steps of a run that a delay can still reach, in a ring whose pieces are used again. Each
 * piece holds from its start to the start of the next.
 */
public final class Past {
  private final int[] states;
  private Polynomial[] ring = new Polynomial[16];
  private int oldest;
  private int count;

  /** A store for the listed states, which it numbers by their position in the list. */
  public Past(int[] states) {
    this.states = states.clone();
  }

  /** Begins a run. */
  public void clear() {
    count = 0;
  }

  /** Roughly how much memory the steps take. */
  public long bytes() {
    return count * (160L + (long) Double.BYTES * Polynomial.TERMS * states.length);
  }

  /** The number of pieces. */
  public int pieces() {
    return count;
  }

  /** Adds the newest step, and forgets those that end before {@code horizon}. */
  public void append(Polynomial step, double horizon) {
    while (count > 1 && piece(1).start() < horizon) {
      oldest = (oldest + 1) & (ring.length - 1);
      count--;
    }
    if (count == ring.length) {
      Polynomial[] larger = new Polynomial[2 * count];
      Arrays.setAll(larger, i -> i < count ? piece(i) : null);
      ring = larger;
      oldest = 0;
    }
    int slot = (oldest + count) & (ring.length - 1);
    if (ring[slot] == null) {
      ring[slot] = new Polynomial(states.length);
    }
    ring[slot].copy(step, states);
    count++;
  }

  /** A piece, counted from the oldest. */
  public Polynomial piece(int index) {
    return ring[(oldest + index) & (ring.length - 1)];
  }

  /** The last piece that starts at or before a time, tried first at the guess. */
  public int find(double t, int guess) {
    if (guess < count
        && piece(guess).start() <= t
        && (guess + 1 == count || t < piece(guess + 1).start())) {
      return guess;
    }
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (piece(middle).start() <= t) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
