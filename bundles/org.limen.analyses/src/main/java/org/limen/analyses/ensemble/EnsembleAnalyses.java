package org.limen.analyses.ensemble;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class EnsembleAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(new Sweep(), new Sensitivity(), new Uncertainty());
  }
}
