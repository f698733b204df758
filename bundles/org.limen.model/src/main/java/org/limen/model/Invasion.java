package org.limen.model;

import java.util.List;

/**
 * The compartments that the thresholds are about.
 *
 * @param states their positions in the model, in the order of the equations
 */
public record Invasion(Kind kind, List<Integer> states) {
  public Invasion {
    states = states.stream().distinct().sorted().toList();
  }

  /** The word that the model uses, which sets the words of the verdict. */
  public enum Kind {
    INFECTED,
    INVADING
  }
}
