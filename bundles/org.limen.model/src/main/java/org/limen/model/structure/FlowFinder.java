package org.limen.model.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * Pairs the gains of some states with the losses of others: first equal terms as they are written,
 * then equal parts of terms, then shares of a loss. Every piece ends in exactly one flow, or in the
 * shares and the rest of one loss, so the flows add up to the equations however they are paired.
 */
final class FlowFinder {
  /** Shares that were typed to nine digits add up to 1. */
  private static final double WHOLE = 1e-9;

  private final Model model;
  private final boolean inPulse;
  private final Defaults defaults;
  private final NormalForms forms = new NormalForms(true);
  private final Pieces pieces;
  private final Dependencies dependencies;
  private final List<Event> events = new ArrayList<>();
  private final Map<Polynomial, Event> byRate = new HashMap<>();

  /** The flows of a model's equations, as its companion. */
  record Found(List<Flow> flows) {}

  /** A flow in the making, with the piece that gives its rate and its place in the list. */
  private static final class Event {
    final Piece lead;
    final Term rate;
    final List<Flow.Change> changes = new ArrayList<>();
    Flow.Origin origin;

    Event(Piece lead, Term rate) {
      this.lead = lead;
      this.rate = rate;
      origin = lead.doubtful ? Flow.Origin.DOUBTFUL : Flow.Origin.INFERRED;
    }
  }

  private record Kind(Piece whole, List<Flow.Change> changes, Flow.Origin origin) {}

  private FlowFinder(Model model, boolean inPulse) {
    this.model = model;
    this.inPulse = inPulse;
    defaults = new Defaults(model);
    pieces = new Pieces(model, defaults, forms);
    dependencies = Structure.of(model).dependencies();
  }

  static Found inEquations(Model model) {
    FlowFinder finder = new FlowFinder(model, false);
    List<Flow> declared = model.counting().flowsOf(model);
    BitSet accounted = Counting.changedBy(declared);
    List<Flow> inferred =
        finder.find(
            IntStream.range(0, model.states().size())
                .filter(state -> !accounted.get(state))
                .mapToObj(finder.pieces::ofEquation)
                .flatMap(List::stream)
                .toList());
    return new Found(declared.isEmpty() ? inferred : finder.joined(declared, inferred));
  }

  static List<Flow> inPulse(Model model, int pulse) {
    FlowFinder finder = new FlowFinder(model, true);
    return finder.find(
        model.pulses().get(pulse).assignments().stream()
            .flatMap(each -> finder.pieces.ofAssignment(each).stream())
            .toList());
  }

  /** Both kinds of flow, with each counter riding on the declared flow that it counts. */
  private List<Flow> joined(List<Flow> declared, List<Flow> inferred) {
    List<Flow> all = new ArrayList<>(declared);
    Map<Polynomial, Integer> positions = new HashMap<>();
    for (int k = 0; k < declared.size() && !inferred.isEmpty(); k++) {
      positions.putIfAbsent(forms.of(declared.get(k).rate()), k);
    }
    for (Flow flow : inferred) {
      boolean counts =
          flow.sources().findAny().isEmpty()
              && flow.targets().noneMatch(dependencies::isRead)
              && pieces.reads(flow.rate());
      Integer position = counts ? positions.get(forms.of(flow.rate())) : null;
      if (position == null) {
        all.add(flow);
      } else {
        Flow counted = all.get(position);
        List<Flow.Change> changes = new ArrayList<>(counted.changes());
        changes.addAll(flow.changes());
        all.set(
            position, new Flow(counted.rate(), merged(changes), counted.origin(), counted.needs()));
      }
    }
    return List.copyOf(all);
  }

  private List<Flow> find(List<Piece> written) {
    pairEqual(written);
    List<Piece> parts =
        unused(written).stream().flatMap(piece -> pieces.opened(piece).stream()).toList();
    pairEqual(parts);
    grouped(unused(parts), piece -> forms.of(pieces.statePart(piece.size)))
        .forEach(this::pairShares);
    for (Piece piece : readFirst(unused(parts))) {
      if (!joinsAsCounter(piece)) {
        piece.doubtful |= pieces.hidesLoss(piece);
        add(piece, piece.size, List.of(piece));
      }
    }
    return flows(written);
  }

  private void pairEqual(List<Piece> all) {
    for (List<Piece> equal : grouped(all, piece -> forms.of(piece.size))) {
      List<Piece> losses = equal.stream().filter(piece -> !piece.gain).toList();
      List<Piece> gains =
          readFirst(
              equal.stream()
                  .filter(gain -> gain.gain)
                  .filter(gain -> losses.stream().noneMatch(loss -> loss.state == gain.state))
                  .toList());
      if (losses.isEmpty() || gains.isEmpty()) {
        continue;
      }
      boolean meet =
          losses.stream().map(loss -> loss.state).distinct().count() == losses.size()
              && losses.stream()
                  .allMatch(
                      loss -> loss.size.factors().containsKey(model.stateReference(loss.state)));
      if (losses.size() == 1 || meet) {
        List<Piece> members = new ArrayList<>(losses);
        members.addAll(gains);
        gains.getFirst().doubtful |= gains.size() > 1 && dependencies.isRead(gains.get(1).state);
        add(gains.getFirst(), gains.getFirst().size, members);
      } else {
        for (int k = 0; k < Math.min(losses.size(), gains.size()); k++) {
          gains.get(k).doubtful = true;
          add(gains.get(k), gains.get(k).size, List.of(losses.get(k), gains.get(k)));
        }
      }
    }
  }

  /** Among pieces that are multiples of the same function of the states. */
  private void pairShares(List<Piece> alike) {
    List<Piece> losses = alike.stream().filter(piece -> !piece.gain).toList();
    if (losses.isEmpty() || pieces.statePart(losses.getFirst().size).factors().isEmpty()) {
      return;
    }
    Map<Piece, List<Piece>> taken = new LinkedHashMap<>();
    Map<Piece, Double> shares = new HashMap<>();
    for (Piece gain : readFirst(alike.stream().filter(piece -> piece.gain).toList())) {
      if (joinsAsCounter(gain)) {
        continue;
      }
      List<Piece> others = losses.stream().filter(loss -> loss.state != gain.state).toList();
      Optional<Piece> source =
          others.stream()
              .filter(loss -> isMultiple(gain, loss))
              .filter(loss -> !(shares.getOrDefault(loss, 0.0) + share(gain, loss) > 1 + WHOLE))
              .max(Comparator.comparingInt(loss -> loss.size.factors().size()));
      if (source.isPresent()) {
        Piece loss = source.get();
        shares.merge(loss, share(gain, loss), Double::sum);
        taken.computeIfAbsent(loss, key -> new ArrayList<>()).add(gain);
        add(gain, gain.size, List.of(loss, gain));
      } else {
        gain.doubtful |= others.stream().anyMatch(loss -> share(gain, loss) <= 1 + WHOLE);
      }
    }
    taken.forEach((loss, gains) -> addRest(loss, gains, shares.get(loss)));
  }

  private void addRest(Piece loss, List<Piece> gains, double share) {
    Term states = pieces.statePart(loss.size);
    Expr rest =
        Algebra.subtract(
            loss.size.over(states).toExpr(),
            Algebra.sum(
                gains.stream()
                    .map(gain -> gain.size.over(pieces.statePart(gain.size)).toExpr())
                    .toList()));
    Polynomial form = forms.of(rest);
    if (form.isZero()) {
      return;
    }
    Term rate = Term.of(form.size() == 1 ? forms.formula(form) : rest).times(states);
    Event event = add(loss, rate, List.of(loss));
    if (Math.abs(share - 1) < WHOLE) {
      event.origin = Flow.Origin.BALANCE;
    } else if (!inPulse && loss.size.over(states).factors().isEmpty()) {
      // Any number is a share of a larger one.
      event.origin = Flow.Origin.DOUBTFUL;
    }
  }

  /**
   * Whether the gain names the rate of the loss, or of a part of it such as sigma in sigma + mu.
   */
  private boolean isMultiple(Piece gain, Piece loss) {
    Term own = defaults.plain(gain.size.over(pieces.statePart(gain.size)));
    Term rate = defaults.plain(loss.size.over(pieces.statePart(loss.size)));
    if (inPulse || rate.factors().isEmpty()) {
      return inPulse || own.factors().isEmpty() || own.coefficient() == rate.coefficient();
    }
    return own.multipleOf(rate).isPresent()
        || Terms.of(rate.toExpr(), (bracket, rest) -> Terms.isSum(bracket)).stream()
            .anyMatch(part -> !part.factors().isEmpty() && own.multipleOf(part).isPresent());
  }

  private double share(Piece gain, Piece loss) {
    return defaults.value(gain.size.over(loss.size).keeping(each -> !pieces.reads(each)).toExpr());
  }

  /** A state that nothing reads, such as the cases so far, counts the events of another flow. */
  private boolean joinsAsCounter(Piece piece) {
    Event counted =
        piece.gain && !dependencies.isRead(piece.state) ? byRate.get(forms.of(piece.size)) : null;
    if (counted == null || !pieces.reads(piece.size.toExpr())) {
      return false;
    }
    counted.changes.add(piece.change());
    piece.used = true;
    return true;
  }

  private Event add(Piece lead, Term rate, List<Piece> members) {
    Event event = new Event(lead, rate);
    for (Piece member : members) {
      member.used = true;
      event.changes.add(member.change());
    }
    events.add(event);
    if (lead.gain) {
      byRate.putIfAbsent(forms.of(rate), event);
    }
    return event;
  }

  /** In written order, gains first, with the parts of a term that went the same way as one. */
  private List<Flow> flows(List<Piece> written) {
    Map<Term, Expr> names = new HashMap<>();
    model.formulas().forEach(each -> names.putIfAbsent(Term.of(each.body()), each.reference()));
    Function<Term, Expr> named = term -> names.containsKey(term) ? names.get(term) : term.toExpr();
    Map<Piece, List<Flow>> byTerm = new HashMap<>();
    for (List<Event> same :
        grouped(events, event -> new Kind(event.lead.whole, event.changes, event.origin))) {
      Event first = same.getFirst();
      Piece whole = first.lead.whole;
      boolean intact =
          same.size() == whole.parts && same.stream().allMatch(each -> each.rate == each.lead.size);
      Expr rate =
          intact
              ? named.apply(whole.size)
              : Algebra.sum(same.stream().map(each -> named.apply(each.rate)).toList());
      byTerm
          .computeIfAbsent(whole, key -> new ArrayList<>())
          .add(new Flow(rate, merged(first.changes), first.origin));
    }
    return written.stream()
        .sorted(Comparator.comparing(piece -> !piece.gain))
        .flatMap(piece -> byTerm.getOrDefault(piece, List.of()).stream())
        .toList();
  }

  private static List<Flow.Change> merged(List<Flow.Change> changes) {
    return grouped(changes, Flow.Change::state).stream()
        .map(
            same ->
                new Flow.Change(
                    same.getFirst().state(), same.stream().mapToInt(Flow.Change::amount).sum()))
        .toList();
  }

  private List<Piece> readFirst(List<Piece> all) {
    return all.stream()
        .sorted(Comparator.comparing(piece -> !dependencies.isRead(piece.state)))
        .toList();
  }

  private static List<Piece> unused(List<Piece> all) {
    return all.stream().filter(piece -> !piece.used).toList();
  }

  private static <T, K> List<List<T>> grouped(List<T> all, Function<T, K> key) {
    return List.copyOf(
        all.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
