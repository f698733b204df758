package org.limen.analyses.bifurcation;

import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;

/** Registers the analyses of this package. */
public final class BifurcationAnalyses implements AnalysisProvider {
  @Override
  public List<Analysis> analyses() {
    return List.of(
        new Critical(), new Established(), new Equilibria(), new Bifurcation(), new Strobe());
  }
}
