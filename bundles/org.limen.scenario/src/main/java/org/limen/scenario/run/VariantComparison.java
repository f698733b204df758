package org.limen.scenario.run;

import java.util.List;
import org.limen.model.Values;
import org.limen.scenario.Analysis;

/** An analysis that sets a scenario's variants side by side, and so runs once for them all. */
public interface VariantComparison extends Analysis {

  /**
   * The scenario's own values, or a variant's.
   *
   * @param draws the same values at each draw of a fit; empty if there are none
   */
  record Alternative(String name, Values values, List<Values> draws) {}

  /** The analysis of these, the first of which is the scenario's own. */
  Analysis of(List<Alternative> alternatives);
}
