package org.limen.model.structure;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A product of whole powers of numbered atoms. */
final class Monomial {
  static final Monomial ONE = new Monomial(new int[0]);

  /** Each atom, ascending, followed by its power. */
  private final int[] pairs;

  private final int hash;

  private Monomial(int[] pairs) {
    this.pairs = pairs;
    int mixed = 0;
    for (int each : pairs) {
      mixed = Integer.rotateLeft((mixed + each) * 0x9E3779B1, 15);
    }
    hash = mixed;
  }

  static Monomial of(int atom) {
    return new Monomial(new int[] {atom, 1});
  }

  int size() {
    return pairs.length / 2;
  }

  int atom(int position) {
    return pairs[2 * position];
  }

  int power(int position) {
    return pairs[2 * position + 1];
  }

  Monomial times(Monomial other) {
    int[] merged = new int[pairs.length + other.pairs.length];
    int length = 0;
    int i = 0;
    int j = 0;
    while (i < size() || j < other.size()) {
      int atom =
          Math.min(
              i < size() ? atom(i) : Integer.MAX_VALUE,
              j < other.size() ? other.atom(j) : Integer.MAX_VALUE);
      int power = i < size() && atom(i) == atom ? power(i++) : 0;
      power += j < other.size() && other.atom(j) == atom ? other.power(j++) : 0;
      if (power != 0) {
        merged[length++] = atom;
        merged[length++] = power;
      }
    }
    return new Monomial(Arrays.copyOf(merged, length));
  }

  Monomial raised(int exponent) {
    int[] raised = pairs.clone();
    for (int k = 1; k < raised.length; k += 2) {
      raised[k] *= exponent;
    }
    return new Monomial(raised);
  }

  Monomial keeping(IntPredicate atoms) {
    int[] kept = new int[pairs.length];
    int length = 0;
    for (int k = 0; k < size(); k++) {
      if (atoms.test(atom(k))) {
        kept[length++] = atom(k);
        kept[length++] = power(k);
      }
    }
    return new Monomial(Arrays.copyOf(kept, length));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial that && Arrays.equals(pairs, that.pairs);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
