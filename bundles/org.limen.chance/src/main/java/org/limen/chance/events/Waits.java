package org.limen.chance.events;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.structure.Defaults;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/**
 * Reads delayed events as the ends of waits. That needs a rate that reads the past alone, at one
 * lag: it is then the rate of an earlier event, or a share of it.
 */
final class Waits {
  private final Model model;
  private final List<Event> events;
  private final Defaults defaults;
  private final List<Expr> lags = new ArrayList<>();

  /** Each event's rate with its lag taken out. */
  private final List<Term> rates = new ArrayList<>();

  private final Map<Set<Map.Entry<Expr, Integer>>, List<Integer>> byStates = new HashMap<>();
  private final Map<Integer, List<Wait.Exit>> exits = new TreeMap<>();
  private final Map<Integer, Integer> stageOfStart = new HashMap<>();

  private Waits(Model model, List<Event> events) {
    this.model = model;
    this.events = events;
    defaults = new Defaults(model);
    for (Event event : events) {
      lags.add(lag(event));
      rates.add(Term.of(undelayed(event.rate(), lags.getLast())));
      byStates
          .computeIfAbsent(statePart(rates.size() - 1), key -> new ArrayList<>())
          .add(rates.size() - 1);
    }
  }

  /** The waits among some events. A wait that no event begins adds one that changes nothing. */
  static List<Wait> find(Model model, List<Event> events) {
    if (model.delayedReads().isEmpty()) {
      return List.of();
    }
    Waits found = new Waits(model, events);
    for (int event = 0; event < found.lags.size(); event++) {
      if (!Algebra.isZero(found.lags.get(event))) {
        found.join(event);
      }
    }
    Map<Integer, Wait.Stage> stages = new HashMap<>();
    return found.exits.entrySet().stream()
        .map(
            each ->
                new Wait(
                    each.getKey(),
                    each.getValue(),
                    Optional.ofNullable(found.stageOfStart.get(each.getKey()))
                        .map(state -> stages.computeIfAbsent(state, found::stage))))
        .toList();
  }

  static AnalysisException refusal(Expr read, String reason) {
    return new AnalysisException(
        "The delay "
            + ExprPrinter.brief(read, 60)
            + " is no wait that an individual could go through. "
            + reason
            + " Write the wait as one or more compartments with rates of their own.");
  }

  private Expr lag(Event event) {
    List<Expr.Delayed> reads = Exprs.find(List.of(event.rate()), Expr.Delayed.class);
    if (reads.isEmpty()) {
      return Expr.ZERO;
    }
    Expr lag = reads.getFirst().lag();
    if (Exprs.readsTime(lag)) {
      throw refusal(event, "has a lag that varies.");
    }
    if (reads.stream().anyMatch(read -> !read.lag().equals(lag))) {
      throw refusal(event, "reads the past at two different lags.");
    }
    if (Exprs.contains(event.rate(), Expr.StateVar.class::isInstance)) {
      throw refusal(event, "reads both the past and the present.");
    }
    return lag;
  }

  private AnalysisException refusal(Event event, String fault) {
    return refusal(
        Exprs.find(List.of(event.rate()), Expr.Delayed.class).getFirst(),
        "The event " + event.describe(model) + " " + fault);
  }

  private static Expr undelayed(Expr rate, Expr lag) {
    Expr earlier = Algebra.subtract(Expr.TIME, lag);
    return Substitution.simplifying(
            node ->
                switch (node) {
                  case Expr.Delayed read -> read.state();
                  case Expr.Time now -> Algebra.add(now, lag);
                  default -> node.equals(earlier) ? Expr.TIME : node;
                })
        .apply(rate);
  }

  private Set<Map.Entry<Expr, Integer>> statePart(int event) {
    return Map.copyOf(rates.get(event).keeping(Exprs::readsState).factors()).entrySet();
  }

  private void join(int end) {
    Event event = events.get(end);
    int[] sources = event.flow().sources().toArray();
    if (sources.length > 1 || sources.length == 1 && event.change(sources[0]) != -1) {
      throw refusal(event, "takes several individuals at once.");
    }
    List<Integer> alike =
        byStates.get(statePart(end)).stream().filter(start -> start != end).toList();
    if (sources.length == 1) {
      int start =
          alike.stream()
              .filter(each -> events.get(each).change(sources[0]) == 1)
              .filter(each -> stageOfStart.getOrDefault(each, sources[0]) == sources[0])
              .findFirst()
              .orElseThrow(
                  () ->
                      refusal(
                          event, "takes from a state that no event filled at that earlier rate."));
      stageOfStart.put(start, sources[0]);
      addExit(start, end);
      return;
    }
    Optional<Integer> start = alike.stream().filter(each -> canBegin(each, end)).findFirst();
    if (start.isPresent()) {
      addExit(start.get(), end);
    } else {
      Flow silent =
          new Flow(undelayed(event.flow().rate(), lags.get(end)), List.of(), event.flow().origin());
      events.add(new Event(silent, rates.get(end).toExpr()));
      exits.put(events.size() - 1, List.of(new Wait.Exit(end, lags.get(end), Expr.ONE)));
    }
  }

  /** Those who leave one state and arrive nowhere may be the ones who arrive later. */
  private boolean canBegin(int start, int end) {
    Flow flow = events.get(start).flow();
    Dependencies dependencies = Structure.of(model).dependencies();
    double shares =
        defaults.value(share(start, end))
            + exits.getOrDefault(start, List.of()).stream()
                .mapToDouble(exit -> defaults.value(exit.share()))
                .sum();
    return Algebra.isZero(lags.get(start))
        && flow.sources().findAny().isPresent()
        && flow.targets().noneMatch(dependencies::isRead)
        && flow.targets().noneMatch(state -> stageOfStart.containsValue(state))
        && (shares <= 1 || HeadCounts.isWhole(shares - 1) && shares < 2)
        // A death is the end of an individual, even at the rate of a delayed birth.
        && Exprs.find(List.of(flow.rate()), Expr.StateVar.class).stream()
            .anyMatch(read -> events.get(start).change(read.index()) >= 0);
  }

  private Expr share(int start, int end) {
    Term ratio = rates.get(end).over(rates.get(start));
    // The rates are those of the chain's first event, which happened so much before this start.
    Expr then = Algebra.subtract(Expr.TIME, lags.get(start));
    return Substitution.simplifying(node -> node instanceof Expr.Time ? then : node)
        .apply(ratio.toExpr());
  }

  private void addExit(int start, int end) {
    Expr lag = Algebra.subtract(lags.get(end), lags.get(start));
    exits
        .computeIfAbsent(start, key -> new ArrayList<>())
        .add(new Wait.Exit(end, lag, share(start, end)));
  }

  private Wait.Stage stage(int state) {
    Expr own = model.stateReference(state);
    String name = model.states().get(state).name();
    Event exit =
        IntStream.range(0, lags.size())
            .filter(k -> !Algebra.isZero(lags.get(k)) && events.get(k).change(state) < 0)
            .mapToObj(events::get)
            .findFirst()
            .orElseThrow();
    List<Integer> losses = new ArrayList<>();
    List<Expr> hazards = new ArrayList<>();
    for (int k = 0; k < lags.size(); k++) {
      Event other = events.get(k);
      if (other.change(state) > 0 && stageOfStart.getOrDefault(k, -1) != state) {
        throw refusal(
            exit,
            "empties "
                + name
                + ", but those who come by "
                + other.describe(model)
                + " never leave so.");
      }
      if (other.change(state) < 0 && Algebra.isZero(lags.get(k))) {
        Expr hazard = rates.get(k).over(Term.of(own)).toExpr();
        if (other.change(state) < -1 || Exprs.readsState(hazard) || Exprs.readsTime(hazard)) {
          throw refusal(
              exit,
              "empties "
                  + name
                  + ", which "
                  + other.describe(model)
                  + " does too, at a rate that varies.");
        }
        losses.add(k);
        hazards.add(hazard);
      }
    }
    for (Pulse pulse : model.pulses()) {
      if (pulse.assignments().stream().anyMatch(each -> each.state() == state)) {
        throw refusal(
            exit,
            "takes no account of what the pulse " + pulse.describe() + " does to " + name + ".");
      }
    }
    return new Wait.Stage(state, losses, hazards);
  }
}
