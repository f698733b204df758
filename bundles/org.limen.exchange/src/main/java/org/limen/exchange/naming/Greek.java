package org.limen.exchange.naming;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The Greek letters and their names. */
public final class Greek {

  private static final List<String> NAMES =
      List.of(
          "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
          "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon",
          "phi", "chi", "psi", "omega");

  private Greek() {}

  /** {@code beta} for β, and {@code Gamma} for Γ. */
  public static Optional<String> nameOf(int letter) {
    int index = Character.toLowerCase(letter) - 'α';
    if (index < 0 || index >= NAMES.size()) {
      return Optional.empty();
    }
    String name = NAMES.get(index);
    return Optional.of(
        Character.isUpperCase(letter)
            ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
            : name);
  }

  /** Whether the word is a letter's name in lower case. */
  public static boolean isName(String word) {
    return NAMES.contains(word);
  }
}
