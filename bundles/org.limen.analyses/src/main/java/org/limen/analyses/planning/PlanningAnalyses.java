package org.limen.analyses.planning;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class PlanningAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(new Plan(), new Optimise(), new Compare(List.of()));
  }
}
