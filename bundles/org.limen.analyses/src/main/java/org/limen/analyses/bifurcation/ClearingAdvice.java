package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.analyses.SafeSide;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Clearing;
import org.limen.bifurcation.branch.ClearingSearch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.SteadyState;
import org.limen.ensemble.Pool;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.threshold.critical.SearchRange;

/** Says, for each of a model's controls, what would clear an established infection. */
final class ClearingAdvice {
  private final Values values;
  private final List<SteadyState> known;
  private final Sink sink;
  private final Terms terms;
  private final List<String> remedies = new ArrayList<>();
  private final List<String> likeThreshold = new ArrayList<>();
  private final List<String> drops = new ArrayList<>();
  private final List<String> notEnough = new ArrayList<>();
  private final List<String> margins = new ArrayList<>();

  ClearingAdvice(Values values, List<SteadyState> known, Sink sink) {
    this.values = values;
    this.known = known;
    this.sink = sink;
    terms = new Terms(values.model());
  }

  void emit(Progress progress) {
    List<Integer> controls = values.model().controls();
    List<Search> searches = new ArrayList<>();
    int threads = Math.clamp(controls.size(), 1, Runtime.getRuntime().availableProcessors());
    Pool<List<Integer>, Search> pool =
        Pool.ofPieces(
            threads, 1, () -> controls, (all, number, own) -> search(all.get((int) number), own));
    pool.run(0, controls.size(), (search, number) -> searches.add(search), progress.part(0, 0.7));
    Data.Fields clear = Data.fields();
    for (Search search : searches) {
      search.found().ifPresent(found -> weigh(search.control(), search.range(), found));
      clear = clear.with(name(search.control()), search.data());
    }
    sink.value("clear", clear);
    say();
    if (sink.wantsFigures()) {
      searches.stream()
          .limit(1)
          .filter(search -> search.found().isPresent())
          .forEach(search -> draw(search, progress.part(0.7, 1)));
    }
  }

  /** What was found along one control, or else why nothing was. */
  private record Search(int control, Range range, Optional<ClearingSearch> found, String failure) {
    Data data() {
      return found.isEmpty()
          ? Data.missing(failure)
          : Data.numbers(
              found.get().clearing().edges().stream().mapToDouble(Clearing.Edge::value).toArray());
    }
  }

  private Search search(int control, Progress progress) {
    Range range = SearchRange.of(values, control);
    try {
      Family family = Family.of(values, control, range, Campaigns.REFUSE, progress);
      return new Search(
          control, range, Optional.of(ClearingSearch.of(family, known, progress)), "");
    } catch (AnalysisException | InputException undefined) {
      return new Search(control, range, Optional.empty(), undefined.getMessage());
    }
  }

  private void draw(Search search, Progress progress) {
    try {
      Family family =
          Family.of(values, search.control(), search.range(), Campaigns.REFUSE, progress);
      if (!family.isCostly()) {
        Diagram diagram = Diagram.of(family, known, progress);
        sink.figure(
            new BranchFigure(family, Request.of(values), progress).drawAroundFolds(diagram));
      }
    } catch (AnalysisException | InputException undefined) {
      sink.warning("no-diagram", "The branches could not be drawn. " + undefined.getMessage());
    }
  }

  private void weigh(int control, Range range, ClearingSearch found) {
    Clearing clearing = found.clearing();
    double now = values.parameter(control);
    boolean persists = clearing.established().stream().anyMatch(part -> part.contains(now));
    Optional<Clearing.Edge> nearest =
        clearing.edges().stream()
            .min(Comparator.comparingDouble(edge -> Math.abs(edge.value() - now)));
    if (nearest.isEmpty()) {
      weighDrops(control, found.drops());
      if (persists) {
        notEnough.add(Wording.span(name(control), range));
      }
      return;
    }
    Clearing.Edge edge = nearest.get();
    String amount =
        terms.wording().amount(control, edge.value(), SafeSide.of(edge.clearAbove()), now);
    String change = change(control, edge);
    if (edge.cause() == Clearing.Cause.LOST) {
      sink.warning(
          "branch-lost",
          "The established state could not be followed past "
              + name(control)
              + " = "
              + amount
              + ", so what clears it is not known.");
    } else if (persists) {
      (edge.cause() == Clearing.Cause.THRESHOLD ? likeThreshold : remedies).add(change);
    } else if (edge.cause() != Clearing.Cause.THRESHOLD) {
      margins.add(change);
    }
  }

  private void weighDrops(int control, List<Clearing.Edge> found) {
    double now = values.parameter(control);
    found.stream()
        .filter(drop -> drop.clearAbove() == drop.value() > now)
        .min(Comparator.comparingDouble(drop -> Math.abs(drop.value() - now)))
        .ifPresent(drop -> drops.add(change(control, drop)));
  }

  private String change(int control, Clearing.Edge edge) {
    double now = values.parameter(control);
    return (edge.value() > now
            ? "raise " + name(control) + " above "
            : "lower " + name(control) + " below ")
        + terms.wording().amount(control, edge.value(), SafeSide.of(edge.clearAbove()), now);
  }

  private void say() {
    String established = terms.established();
    if (!remedies.isEmpty()) {
      sink.finding(
          Finding.advice(
                  "To clear "
                      + established
                      + ", "
                      + Stream.concat(remedies.stream(), likeThreshold.stream())
                          .collect(Collectors.joining(", or "))
                      + ".")
              .about("to-clear"));
    } else if (!likeThreshold.isEmpty()) {
      sink.finding(
          Finding.advice(
                  "Bringing R0 below 1 also clears "
                      + established
                      + ": "
                      + String.join(", or ", likeThreshold)
                      + ".")
              .about("to-clear"));
    }
    if (!drops.isEmpty()) {
      sink.finding(
          Finding.advice(
                  "To bring "
                      + terms.subject()
                      + " down from its high level to its low one, "
                      + String.join(", or ", drops)
                      + ".")
              .about("to-lower"));
    }
    if (!notEnough.isEmpty()) {
      sink.finding(
          Finding.advice("No " + Wording.joined(notEnough, "or") + " clears " + established + ".")
              .about("never-cleared"));
    }
    if (!margins.isEmpty()) {
      sink.finding(
          Finding.advice(
                  Wording.capitalised(established)
                      + " could persist if you "
                      + String.join(", or ", margins)
                      + ".")
              .about("clearing-margin"));
    }
  }

  private String name(int control) {
    return values.model().parameterNames().get(control);
  }
}
