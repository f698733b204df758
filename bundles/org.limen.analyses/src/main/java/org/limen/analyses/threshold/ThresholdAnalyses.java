package org.limen.analyses.threshold;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class ThresholdAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(new ThresholdAnalysis(), new Elasticity(), new Matrices());
  }
}
