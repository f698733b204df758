package org.limen.analyses.chance;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class ChanceAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(new Outbreak(), new Stochastic());
  }
}
