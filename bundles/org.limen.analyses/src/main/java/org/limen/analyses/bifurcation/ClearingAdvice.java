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
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.SteadyState;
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
    Data.Fields clear = Data.fields();
    for (int i = 0; i < controls.size(); i++) {
      int control = controls.get(i);
      Range range = SearchRange.of(values, control);
      Progress part = progress.part(i / (double) controls.size(), (i + 1.0) / controls.size());
      try {
        Family family = Family.of(values, control, range, Campaigns.REFUSE, part);
        Diagram diagram = Diagram.of(family, known, part);
        Clearing clearing = Clearing.of(diagram);
        clear =
            clear.with(
                name(control),
                Data.numbers(
                    clearing.edges().stream().mapToDouble(Clearing.Edge::value).toArray()));
        weigh(control, range, clearing);
        if (clearing.edges().isEmpty()) {
          weighDrops(control, Clearing.drops(diagram));
        }
        if (i == 0 && sink.wantsFigures()) {
          sink.figure(new BranchFigure(family, Request.of(values), part).drawAroundFolds(diagram));
        }
      } catch (AnalysisException | InputException undefined) {
        clear = clear.with(name(control), Data.missing(undefined.getMessage()));
      }
    }
    sink.value("clear", clear);
    say();
  }

  private void weigh(int control, Range range, Clearing clearing) {
    double now = values.parameter(control);
    boolean persists = clearing.established().stream().anyMatch(part -> part.contains(now));
    Optional<Clearing.Edge> nearest =
        clearing.edges().stream()
            .min(Comparator.comparingDouble(edge -> Math.abs(edge.value() - now)));
    if (nearest.isEmpty()) {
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
                  + "."));
    } else if (!likeThreshold.isEmpty()) {
      sink.finding(
          Finding.advice(
              "Bringing R0 below 1 also clears "
                  + established
                  + ": "
                  + String.join(", or ", likeThreshold)
                  + "."));
    }
    if (!drops.isEmpty()) {
      sink.finding(
          Finding.advice(
              "To bring "
                  + terms.subject()
                  + " down from its high level to its low one, "
                  + String.join(", or ", drops)
                  + "."));
    }
    if (!notEnough.isEmpty()) {
      sink.finding(
          Finding.advice("No " + Wording.joined(notEnough, "or") + " clears " + established + "."));
    }
    if (!margins.isEmpty()) {
      sink.finding(
          Finding.advice(
              Wording.capitalised(established)
                  + " could persist if you "
                  + String.join(", or ", margins)
                  + "."));
    }
  }

  private String name(int control) {
    return values.model().parameterNames().get(control);
  }
}
