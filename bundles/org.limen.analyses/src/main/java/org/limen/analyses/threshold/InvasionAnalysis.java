package org.limen.analyses.threshold;

import java.util.Optional;
import org.limen.model.Model;
import org.limen.scenario.Analysis;

/** An analysis of a small introduction. It needs infected compartments, and can follow a slider. */
interface InvasionAnalysis extends Analysis {
  @Override
  default boolean quick() {
    return true;
  }

  @Override
  default Optional<String> whyNotApplicable(Model model) {
    return Wording.withoutInfected(model);
  }
}
