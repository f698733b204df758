package org.limen.analyses.bifurcation;

import java.util.List;
import org.limen.analyses.SafeSide;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Clearing;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.ensemble.Variation;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Exprs;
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
    // A campaign that ends has no long run to judge it by, but a triggered pulse has one.
    boolean onlyTriggers =
        Pulses.irregular(values).stream()
            .allMatch(
                pulse ->
                    pulse.schedule() instanceof Schedule.When when
                        && !Exprs.readsTime(when.trigger()));
    Family family =
        Bifurcation.family(
            values,
            varied,
            onlyTriggers && Pulses.anyTriggered(values.model())
                ? Campaigns.ENDED
                : Campaigns.REFUSE,
            progress);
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
    sink.value(
        "unstable_until",
        Data.list(
            edges.stream()
                .map(
                    edge ->
                        Data.of(
                            edge.lastUnstable().map(Clearing.Unstable::value).orElse(edge.value())))
                .toList()));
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
                      + ": none found.")
              .about("nothing-to-clear"));
    } else if (edges.isEmpty()) {
      sink.finding(
          Finding.headline(Finding.Tone.BAD, "No " + span + " clears " + terms.established() + ".")
              .about("never-cleared"));
    }
    if (diagram.hasContinuum()
        && !edges.isEmpty()
        && diagram.all().stream().noneMatch(Branch::isInfected)) {
      sink.finding(
          Finding.caveat(
                  "No lasting state holds "
                      + terms.subject()
                      + ", as in a closed epidemic, which ends by itself. This is only where it cannot grow.")
              .about("closed-epidemic"));
    }
    List<Clearing.Edge> drops = Clearing.drops(diagram);
    sink.value("drops", Data.numbers(drops.stream().mapToDouble(Clearing.Edge::value).toArray()));
    for (Clearing.Edge drop : drops) {
      sink.finding(
          Finding.detail(
                  "For "
                      + name
                      + (drop.clearAbove() ? " above " : " below ")
                      + Numbers.exact(SafeSide.of(drop.clearAbove()).round(drop.value(), 6))
                      + ", "
                      + terms.subject()
                      + " drops from a high level to a low one.")
              .about("drop"));
    }
    diagram
        .whyNoThreshold()
        .ifPresent(reason -> sink.finding(Finding.caveat(reason).about("no-threshold")));
  }

  private void say(Clearing.Edge edge) {
    SafeSide side = SafeSide.of(edge.clearAbove());
    sink.finding(
        Finding.headline(
                Finding.Tone.NEUTRAL,
                Wording.capitalised(terms.established())
                    + " is cleared for "
                    + name
                    + (edge.clearAbove() ? " above " : " below ")
                    + Numbers.exact(
                        side.round(edge.value(), edge.cause() == Clearing.Cause.SIMULATION ? 3 : 6))
                    + (edge.cause() == Clearing.Cause.LOST
                        ? ", as far as it could be followed."
                        : "."))
            .about("clearing"));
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
                      case INSTABILITY ->
                          " the last such state loses its stability, and collapses"
                              + comparison(edge);
                      case INFINITE_PERIOD ->
                          " the last such state is a cycle whose period grows without bound"
                              + comparison(edge);
                      case SIMULATION ->
                          " runs no longer keep it. It lies on no stable branch there, so the value is rough, and errs on the safe side.";
                      case LIMIT ->
                          " the last such state ends, as a population reaches zero or grows without bound.";
                      case LOST ->
                          " the last such state could not be followed further, so it may outlast this value.";
                    })
            .about("clearing-cause"));
    edge.lastUnstable().ifPresent(last -> sink.finding(unstable(last)));
  }

  private Finding unstable(Clearing.Unstable last) {
    List<String> absent =
        last.absent().stream().map(diagram.family().ordinary().names()::get).toList();
    String names = Wording.joined(absent, "and");
    String where = " as far as " + name + " = " + Terms.number(last.value());
    return Finding.caveat(
            absent.isEmpty()
                ? "Unstable states hold "
                    + terms.subject()
                    + where
                    + ". Runs from beside them lose it, though that may take long."
                : "This is with "
                    + names
                    + " present. A state without "
                    + names
                    + " holds "
                    + terms.subject()
                    + where
                    + ", but is unstable while any "
                    + Wording.joined(absent, "or")
                    + " is left.")
        .about("unstable-beyond");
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
