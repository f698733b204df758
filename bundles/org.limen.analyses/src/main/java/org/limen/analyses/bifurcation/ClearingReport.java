package org.limen.analyses.bifurcation;

import java.util.List;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Clearing;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.ensemble.Variation;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;

/** {@code critical --goal clear}: where along one parameter the last established state vanishes. */
public final class ClearingReport {
  private final Diagram diagram;
  private final Clearing clearing;
  private final Terms terms;
  private final String name;
  private final Sink sink;

  private ClearingReport(Diagram diagram, Sink sink) {
    this.diagram = diagram;
    this.sink = sink;
    clearing = Clearing.of(diagram);
    terms = new Terms(diagram.family().values().model());
    name = terms.model().parameterNames().get(diagram.family().parameter(0));
  }

  /**
   * With two parameters, it is the map of regions, whose fold and threshold curves are the answer.
   */
  public static void emit(Values values, List<Variation> varied, Sink sink, Progress progress) {
    Family family = Bifurcation.family(values, varied, Campaigns.REFUSE, progress);
    if (varied.size() == 2) {
      new PlaneReport(family, sink).emit(progress);
      return;
    }
    Diagram diagram = Diagram.of(family, progress);
    new ClearingReport(diagram, sink).emit();
    if (sink.wantsFigures()) {
      sink.figure(new BranchFigure(family, Request.of(values), progress).draw(diagram));
    }
  }

  private void emit() {
    BranchReport.warn(diagram, sink);
    List<Clearing.Edge> edges = clearing.edges();
    sink.value("parameter", name);
    sink.value("critical", Data.list(edges.stream().map(edge -> Data.of(edge.value())).toList()));
    sink.value(
        "cleared",
        Data.list(
            edges.stream().map(edge -> Data.of(edge.clearAbove() ? "above" : "below")).toList()));
    sink.value(
        "causes",
        Data.list(edges.stream().map(edge -> Data.of(Terms.word(edge.cause()))).toList()));
    edges.forEach(this::say);
    String span = Wording.span(name, diagram.family().range(0));
    if (clearing.established().isEmpty()) {
      sink.finding(
          Finding.headline(
              Finding.Tone.GOOD,
              "States in which "
                  + terms.established()
                  + " persists, for "
                  + span
                  + ": none found."));
    } else if (edges.isEmpty()) {
      sink.finding(
          Finding.headline(
              Finding.Tone.BAD, "No " + span + " clears " + terms.established() + "."));
    }
    List<Clearing.Edge> drops = Clearing.drops(diagram);
    sink.value("drops", Data.numbers(drops.stream().mapToDouble(Clearing.Edge::value).toArray()));
    for (Clearing.Edge drop : drops) {
      sink.finding(
          Finding.detail(
              "For "
                  + name
                  + (drop.clearAbove() ? " above " : " below ")
                  + Terms.number(drop.value())
                  + ", "
                  + terms.subject()
                  + " drops from a high level to a low one."));
    }
    diagram.whyNoThreshold().ifPresent(reason -> sink.finding(Finding.caveat(reason)));
  }

  private void say(Clearing.Edge edge) {
    sink.finding(
        Finding.headline(
            Finding.Tone.NEUTRAL,
            Wording.capitalised(terms.established())
                + " is cleared for "
                + name
                + (edge.clearAbove() ? " above " : " below ")
                + Terms.number(edge.value())
                + "."));
    sink.finding(
        Finding.detail(
            "At "
                + name
                + " = "
                + Numbers.brief(edge.value())
                + switch (edge.cause()) {
                  case FOLD -> " the last such state vanishes in a fold" + comparison(edge);
                  case THRESHOLD ->
                      " R0 is 1, so keeping it out and clearing it take the same effort.";
                  case LIMIT ->
                      " the last such state ends, as a population reaches zero or grows without bound.";
                  case LOST ->
                      " the last such state could not be followed further, so it may outlast this value.";
                }));
    edge.stableUntil().stream()
        .filter(value -> Math.abs(value - edge.value()) > 1e-4 * diagram.family().range(0).width())
        .forEach(
            value ->
                sink.finding(
                    Finding.caveat(
                        "The established state is stable only as far as "
                            + name
                            + " = "
                            + Terms.number(value)
                            + ". Beyond that it may oscillate or collapse, so less effort may do.")));
  }

  private String comparison(Clearing.Edge edge) {
    return diagram
        .critical()
        .flatMap(found -> found.nearest(edge.value()))
        .filter(crossing -> !crossing.jump())
        .map(
            crossing ->
                ". Keeping it out takes only "
                    + name
                    + " = "
                    + Numbers.apartFrom(crossing.value(), edge.value())
                    + ", where R0 is 1.")
        .orElse(".");
  }
}
