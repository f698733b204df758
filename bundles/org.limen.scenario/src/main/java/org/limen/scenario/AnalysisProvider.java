package org.limen.scenario;

import java.util.List;

/** A {@link java.util.ServiceLoader} service that contributes analyses. */
public interface AnalysisProvider {

  /** The analyses. Every command calls this at start-up, so making them must cost little. */
  List<Analysis> analyses();

  /** The same, for analyses that use output formulas. Limen calls this one. */
  default List<Analysis> analyses(OutputFormulas formulas) {
    return analyses();
  }
}
