package org.limen.analyses.surveillance;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class SurveillanceAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(
        new CasesAnalysis(), new RtAnalysis(), new ForecastAnalysis(), new FitAnalysis());
  }
}
