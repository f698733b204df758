package org.limen.analyses.bifurcation;

import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.ensemble.Variation;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** {@code bifurcation}: branches over one parameter, or regions over two. */
final class Bifurcation implements Analysis {
  private static final Setting<Variation> VARY =
      CommonSettings.parameterRange(
              "vary",
              "Vary",
              "The parameter and its range, such as alpha=0.02:0.6; a bare name takes the model's range. Give two for a map of regions.")
          .required()
          .upTo(2);

  @Override
  public String id() {
    return "bifurcation";
  }

  @Override
  public String title() {
    return "Branches";
  }

  @Override
  public String help() {
    return """
        Follows the equilibria, periodic orbits and limit cycles as a parameter changes, and finds where they fold or lose stability.

        At R0 = 1 it says whether the endemic branch leaves forward or backward. With two parameters \
        it draws the threshold, fold and Hopf curves, and names the regions between them. There is \
        no step size to set.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "bifurcation roguing-continuous --vary alpha=0.02:0.6 --plot branches.svg",
        "bifurcation roguing-pulsed --vary alpha=0.5:1 --x-axis r0 --show V --log --plot branches.svg",
        "bifurcation roguing-continuous --vary alpha=0:1 --vary mu=10:800 --plot regions.svg");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VARY, BranchFigure.SHOW, BranchFigure.ACROSS, BranchFigure.LOG, Pulses.ENDLESS);
  }

  @Override
  public Question question() {
    return Question.LONG_RUN;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "continuation",
        "backward bifurcation",
        "Hopf",
        "limit cycle",
        "fold",
        "period doubling",
        "hysteresis");
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    List<Variation> varied = Critical.oneOrTwo(request.all(VARY));
    Family family = family(request.values(), varied, Pulses.campaigns(request, sink), progress);
    if (varied.size() == 2) {
      new PlaneReport(family, sink).emit(progress);
      return;
    }
    BranchFigure figure = new BranchFigure(family, request, progress);
    Diagram diagram = Diagram.of(family, progress.part(0, 0.9));
    new BranchReport(diagram, sink).emit();
    if (sink.wantsFigures()) {
      sink.figure(figure.draw(diagram));
    }
  }

  static Family family(
      Values values, List<Variation> varied, Campaigns campaigns, Progress progress) {
    return new Family(
        values,
        varied.stream().mapToInt(each -> each.factor().index()).toArray(),
        varied.stream().map(Variation::range).toList(),
        campaigns,
        progress);
  }
}
