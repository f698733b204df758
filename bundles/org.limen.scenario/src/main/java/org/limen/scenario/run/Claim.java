package org.limen.scenario.run;

import java.util.List;
import org.limen.scenario.Finding;
import org.limen.scenario.Warning;

/**
 * A finding with its conditions, which go wherever it is shown.
 *
 * @param analysis the id of the analysis that made it
 * @param title that analysis's heading in the scenario
 * @param variant the variant's name, or the scenario's label
 * @param warnings those of the run that made it
 */
public record Claim(
    Finding finding, String analysis, String title, String variant, List<Warning> warnings) {

  public Claim {
    warnings = List.copyOf(warnings);
  }
}
