package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.exchange.sbml.Draft.Jump;
import org.limen.exchange.sbml.Triggers.Timing;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/**
 * SBML's queue of pending events, built from pulses. A trigger books a slot with a due time and the
 * values to assign. Slots that are due run one at a time, by priority, and triggers are looked at
 * again after each.
 */
final class EventQueue {

  /** How many times one delayed event can be waiting at once. */
  private static final int SLOTS = 8;

  private static final int MOST_SLOTS = 16;

  private static final Expr FREE = Algebra.constant(-1);
  private static final Expr LOWEST_PRIORITY = Algebra.constant(-1e300);

  private final Draft draft;
  private final UnaryOperator<Map<String, Expr>> toStates;
  private final List<Slot> slots = new ArrayList<>();

  /**
   * @param values what the event assigns: remembered states, or its own formulas
   */
  private record Slot(SbmlEvent event, Expr.StateVar due, Map<String, Expr> values) {
    Expr isDue() {
      return Apply.of(
          Op.AND,
          Apply.of(Op.GREATER_OR_EQUAL, due, Expr.ZERO),
          Apply.of(Op.GREATER_OR_EQUAL, Expr.TIME, due));
    }
  }

  /**
   * @param toStates turns assignments to variables into assignments to states
   */
  EventQueue(Draft draft, UnaryOperator<Map<String, Expr>> toStates) {
    this.draft = draft;
    this.toStates = toStates;
  }

  /**
   * Adds the pulses that book an event and call it off. Events must come by falling priority.
   *
   * @param triggeredBy how many other events change what its trigger reads
   */
  void add(SbmlEvent event, Timing timing, int triggeredBy) {
    boolean overlaps = event.persistent() && timing.schedule() instanceof Schedule.When;
    int atOneInstant = triggeredBy == 0 ? 1 : Math.min(triggeredBy + 1, MOST_SLOTS);
    int count = !overlaps ? 1 : Math.max(atOneInstant, event.delay().isPresent() ? SLOTS : 1);
    List<Slot> own = new ArrayList<>();
    for (int k = 1; k <= count; k++) {
      own.add(slot(event, count == 1 ? "" : String.valueOf(k)));
    }
    slots.addAll(own);
    Expr chosen =
        count == 1
            ? Expr.ONE
            : draft.addFormula(event.name() + "_slot", "Its first free slot", firstFree(own));
    Expr due =
        Algebra.add(
            Expr.TIME,
            event.delay().map(delay -> Algebra.apply(Op.MAX, delay, Expr.ZERO)).orElse(Expr.ZERO));
    Map<String, Expr> booking = new LinkedHashMap<>();
    for (Slot slot : own) {
      Expr here = Algebra.apply(Op.EQUAL, chosen, Algebra.constant(own.indexOf(slot) + 1));
      Expr otherwise =
          count > 1 && slot.equals(own.getLast()) ? unlessFull(event, chosen, slot.due) : slot.due;
      booking.put(slot.due.name(), Algebra.choose(here, due, otherwise));
      slot.values.forEach(
          (id, held) -> {
            if (!held.equals(event.values().get(id))) {
              booking.put(
                  ((Expr.StateVar) held).name(),
                  Algebra.choose(here, event.values().get(id), held));
            }
          });
    }
    draft
        .pulses()
        .add(
            new Jump(
                event.comment() + " is triggered", timing.schedule(), timing.condition(), booking));
    if (!event.persistent()) {
      Schedule lapsed = new Schedule.When(Apply.of(Op.NOT, event.trigger()));
      draft
          .pulses()
          .add(
              new Jump(
                  event.comment() + " is called off",
                  lapsed,
                  Optional.empty(),
                  Map.of(own.getFirst().due.name(), FREE)));
    }
  }

  /** Adds the pulses that run the slots. They come last, so that all bookings are made first. */
  void finish() {
    Expr.StateVar busy =
        draft.addMemory("event_running", "1 just after an event has happened", Expr.ZERO);
    draft
        .pulses()
        .add(
            new Jump(
                "The next event may happen",
                new Schedule.When(Apply.of(Op.GREATER, busy, Expr.ZERO)),
                Optional.empty(),
                Map.of(busy.name(), Expr.ZERO)));
    Optional<Expr> top = topPriority();
    for (Slot slot : slots) {
      Expr test = Apply.of(Op.AND, Apply.of(Op.LESS, busy, Expr.ONE), slot.isDue());
      if (top.isPresent() && slot.event.priority().isPresent()) {
        test =
            Apply.of(
                Op.AND,
                test,
                Apply.of(Op.GREATER_OR_EQUAL, slot.event.priority().get(), top.get()));
      }
      Expr ready = draft.addFormula(slot.due.name() + "_now", "", test);
      Map<String, Expr> assignments = toStates.apply(slot.values);
      assignments.put(slot.due.name(), FREE);
      assignments.put(busy.name(), Expr.ONE);
      // The condition is asked again, since another slot may have run since it turned true.
      draft
          .pulses()
          .add(
              new Jump(
                  slot.event.comment() + " happens",
                  new Schedule.When(ready),
                  Optional.of(ready),
                  assignments));
    }
  }

  private Slot slot(SbmlEvent event, String number) {
    Expr.StateVar due =
        draft.addMemory(
            event.name() + "_due" + number, "When " + event.name() + " will happen, or -1", FREE);
    Map<String, Expr> values = new LinkedHashMap<>(event.values());
    if (event.valuesFromTrigger()) {
      values.replaceAll(
          (id, value) ->
              Draft.isFixed(value)
                  ? value
                  : draft.addMemory(
                      event.name() + "_" + id + number, "What it will assign to " + id, Expr.ZERO));
    }
    return new Slot(event, due, values);
  }

  private static Expr firstFree(List<Slot> own) {
    Expr number = Expr.ZERO;
    for (int k = own.size(); k > 0; k--) {
      number =
          Apply.of(
              Op.IF, Apply.of(Op.LESS, own.get(k - 1).due, Expr.ZERO), Algebra.constant(k), number);
    }
    return number;
  }

  /**
   * With no slot free the run must fail, and not lose the event. The failure names this formula.
   */
  private Expr unlessFull(SbmlEvent event, Expr chosen, Expr due) {
    return draft.addFormula(
        event.name() + "_is_pending_too_often",
        "Stops the run if no slot is free",
        Apply.of(
            Op.IF,
            Apply.of(Op.GREATER, chosen, Expr.ZERO),
            due,
            Apply.of(Op.DIVIDE, chosen, chosen)));
  }

  /** The highest priority that is due. Constant priorities need none: the written order does it. */
  private Optional<Expr> topPriority() {
    List<Slot> ranked = slots.stream().filter(slot -> slot.event.priority().isPresent()).toList();
    if (ranked.stream().allMatch(slot -> slot.event.priority().get() instanceof Expr.Constant)) {
      return Optional.empty();
    }
    List<Expr> bids =
        ranked.stream()
            .<Expr>map(
                slot -> Apply.of(Op.IF, slot.isDue(), slot.event.priority().get(), LOWEST_PRIORITY))
            .toList();
    return Optional.of(
        draft.addFormula(
            "event_priority",
            "The highest priority that is due",
            MathFunctions.fold(Op.MAX, bids, LOWEST_PRIORITY)));
  }
}
