package org.limen.threshold.infection;

import org.limen.model.Invasion;
import org.limen.model.Model;

/**
 * The words for messages about a model, so that a pest or a predator is never called a disease.
 *
 * @param free what a state is without it, as in "the disease-free state"
 * @param subject what may spread, as in "with the infection removed"
 * @param offspring what it produces
 * @param listed the statement that lists its compartments
 */
public record Vocabulary(String free, String subject, String offspring, String listed) {
  private static final Vocabulary DISEASE =
      new Vocabulary("disease-free", "infection", "new infections", "infected");
  private static final Vocabulary INVASION =
      new Vocabulary("invader-free", "invader", "births", "invading");

  public static Vocabulary of(Model model) {
    boolean invading =
        model.invasion().filter(each -> each.kind() == Invasion.Kind.INVADING).isPresent();
    return invading ? INVASION : DISEASE;
  }
}
