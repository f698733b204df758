package org.limen.bifurcation.branch;

import java.util.Optional;
import org.limen.model.AnalysisException;
import org.limen.threshold.critical.Scan;

/**
 * A value of the parameter at which R0 is 1.
 *
 * @param rising whether R0 is above 1 on its upper side
 * @param form empty if the direction is not known
 * @param reason why it is not, or empty
 */
public record Onset(double value, boolean rising, Optional<NormalForm> form, String reason) {

  static Onset at(Family family, Metric metric, Scan.Crossing crossing) {
    if (crossing.jump()) {
      return new Onset(
          crossing.value(), crossing.rising(), Optional.empty(), "R0 jumps over 1 there.");
    }
    try {
      NormalForm form = NormalForm.at(family, metric, crossing.value());
      return new Onset(crossing.value(), crossing.rising(), Optional.of(form), "");
    } catch (AnalysisException unknown) {
      return new Onset(crossing.value(), crossing.rising(), Optional.empty(), unknown.getMessage());
    }
  }
}
