package org.limen.analyses.basins;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class BasinAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(new Basins());
  }
}
