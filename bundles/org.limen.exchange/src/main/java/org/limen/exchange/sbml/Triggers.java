package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/**
 * Finds the plainest schedule that fires when a trigger does. A threshold is defined for {@code
 * every}, but not for {@code when}, so the usual ways to write a periodic event are recognised.
 */
final class Triggers {

  private final Draft draft;
  private final boolean eventsAtStart;
  private final Predicate<String> setByOneEvent;

  /**
   * When an event is triggered.
   *
   * @param counter the state by which a periodic event counts its turns
   */
  record Timing(Schedule schedule, Optional<Expr> condition, Optional<String> counter) {}

  /** {@code low <= high}, or {@code low < high}. */
  private record Order(Expr low, Expr high, boolean strict) {}

  /**
   * @param setByOneEvent whether a state has the name of its variable, and one event alone assigns
   *     it
   * @param eventsAtStart whether any event can happen at time 0, and so trigger another
   */
  Triggers(Draft draft, Predicate<String> setByOneEvent, boolean eventsAtStart) {
    this.eventsAtStart = eventsAtStart;
    this.draft = draft;
    this.setByOneEvent = setByOneEvent;
  }

  Timing timing(SbmlEvent event) {
    List<Expr> tests = new ArrayList<>();
    conjuncts(event.trigger(), tests);
    List<Expr> fixed = tests.stream().filter(Draft::isFixed).toList();
    tests.removeAll(fixed);
    Optional<Order> clock =
        tests.stream()
            .limit(1)
            .flatMap(test -> order(test).stream())
            .filter(order -> order.high instanceof Expr.Time)
            .findFirst();
    Optional<Timing> timed =
        clock.flatMap(
            start ->
                Draft.isFixed(start.low) && tests.size() == 1
                    ? once(event, start, fixed)
                    : periodic(event, start.low, tests.subList(1, tests.size()), fixed));
    return timed.orElseGet(() -> when(event));
  }

  /** As {@link #timing}, for an event that may have to wait, so that its count can fall behind. */
  Timing onceOrWhen(SbmlEvent event) {
    Timing timing = timing(event);
    return timing.counter().isPresent() ? when(event) : timing;
  }

  private Timing when(SbmlEvent event) {
    // 'when' fires if it is true at the start, which SBML leaves to the trigger's initial value.
    Expr later = Apply.of(Op.GREATER, Expr.TIME, Expr.ZERO);
    if (eventsAtStart) {
      later = Apply.of(Op.OR, later, Algebra.apply(Op.NOT, draft.atStart(event.trigger())));
    }
    Optional<Expr> condition = event.trueBeforeStart() ? Optional.of(later) : Optional.empty();
    return new Timing(
        new Schedule.When(MathFunctions.truth(event.trigger())), condition, Optional.empty());
  }

  private Optional<Timing> once(SbmlEvent event, Order start, List<Expr> fixed) {
    if (start.strict && draft.valueOf(start.low) == 0) {
      return Optional.empty();
    }
    Expr time = start.strict ? draft.justAfter(start.low) : start.low;
    List<Expr> conditions = new ArrayList<>(fixed);
    if (!event.trueBeforeStart()) {
      time = Algebra.apply(Op.MAX, time, Expr.ZERO);
    } else if (!start.strict) {
      conditions.add(Algebra.apply(Op.GREATER, time, Expr.ZERO));
    }
    return Optional.of(
        new Timing(new Schedule.At(List.of(time)), all(conditions), Optional.empty()));
  }

  /** {@code time >= next}, where the event itself moves {@code next} on by a fixed step. */
  private Optional<Timing> periodic(
      SbmlEvent event, Expr next, List<Expr> limits, List<Expr> fixed) {
    Set<String> read = Draft.statesIn(List.of(next));
    if (read.size() != 1 || Exprs.readsTime(next) || event.delay().isPresent()) {
      return Optional.empty();
    }
    Quantity counter = draft.get(read.iterator().next());
    Expr count = counter.reference();
    Expr moved = event.values().get(counter.name());
    if (moved == null
        || !setByOneEvent.test(counter.name())
        || !Algebra.isZero(counter.body())
        || !slope(moved, count).equals(Optional.of(Expr.ONE))) {
      return Optional.empty();
    }
    Expr step = with(moved, count, Expr.ZERO);
    Expr first = with(next, count, counter.start());
    Optional<Expr> period =
        slope(next, count).map(slope -> Algebra.multiply(slope, step)).filter(Draft::isFixed);
    // The count must not lag behind the time, or the trigger would stay true and never fire again.
    if (period.isEmpty()
        || !(draft.valueOf(period.get()) > 0)
        || draft.valueOf(first) < 0
        || draft.valueOf(first) == 0 && event.trueBeforeStart()) {
      return Optional.empty();
    }
    Optional<Expr> times = Optional.empty();
    Optional<Expr> until = Optional.empty();
    for (Expr limit : limits) {
      Order order = order(limit).filter(each -> Draft.isFixed(each.high)).orElse(null);
      if (order == null || times.isPresent() || until.isPresent()) {
        return Optional.empty();
      }
      if (!order.strict && (order.low.equals(next) || order.low instanceof Expr.Time)) {
        until = Optional.of(order.high);
      } else if (order.low.equals(count) && step.equals(Expr.ONE)) {
        Expr room = Algebra.subtract(order.high, counter.start());
        Expr turns =
            order.strict
                ? Algebra.apply(Op.CEIL, room)
                : Algebra.add(Algebra.apply(Op.FLOOR, room), Expr.ONE);
        times =
            Optional.of(draft.valueOf(turns) < 0 ? Algebra.apply(Op.MAX, turns, Expr.ZERO) : turns);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Timing(
            new Schedule.Every(period.get(), first, times, until),
            all(fixed),
            Optional.of(counter.name())));
  }

  /** The slope of a formula that is linear in the count. */
  private static Optional<Expr> slope(Expr formula, Expr count) {
    boolean jumps =
        Exprs.contains(
            formula,
            part -> part instanceof Apply apply && apply.op().jumps() && !Draft.isFixed(part));
    return Optional.of(Derivative.by(count).apply(formula))
        .filter(slope -> !jumps && Draft.isFixed(slope));
  }

  private static Expr with(Expr formula, Expr count, Expr value) {
    return Substitution.simplifying(part -> part.equals(count) ? value : part).apply(formula);
  }

  private static Optional<Expr> all(List<Expr> conditions) {
    return conditions.stream()
        .filter(test -> !test.equals(Expr.ONE))
        .reduce((a, b) -> Apply.of(Op.AND, a, b));
  }

  private static void conjuncts(Expr test, List<Expr> found) {
    if (test instanceof Apply both && both.op() == Op.AND) {
      both.children().forEach(part -> conjuncts(part, found));
    } else {
      found.add(test);
    }
  }

  private static Optional<Order> order(Expr test) {
    if (!(test instanceof Apply apply) || !apply.op().isComparison()) {
      return Optional.empty();
    }
    Expr left = plain(apply.argument(0));
    Expr right = plain(apply.argument(1));
    return switch (apply.op()) {
      case LESS, LESS_OR_EQUAL -> Optional.of(new Order(left, right, apply.op() == Op.LESS));
      case GREATER, GREATER_OR_EQUAL ->
          Optional.of(new Order(right, left, apply.op() == Op.GREATER));
      default -> Optional.empty();
    };
  }

  /** Many files give the time a name of their own. */
  private static Expr plain(Expr side) {
    return side instanceof Named named && named.body() instanceof Expr.Time ? Expr.TIME : side;
  }
}
