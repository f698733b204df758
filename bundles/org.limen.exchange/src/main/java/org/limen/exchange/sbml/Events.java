package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.exchange.sbml.Triggers.Timing;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;

/**
 * Turns events into pulses. Each becomes one pulse where that means the same. Events that wait, or
 * that can get in each other's way at one instant, go through an {@link EventQueue}.
 */
final class Events {

  private static final int MOST_NAMED = 6;

  private final Roles roles;
  private final Equations equations;
  private final Draft draft;

  /** An event, with the states that it changes and those that trigger it. */
  private record Planned(
      SbmlEvent event,
      Timing timing,
      Set<String> writes,
      Set<String> watches,
      Set<String> remembers,
      double time) {

    /** How many other events change what its trigger reads. */
    int triggeredBy(List<Planned> all) {
      return (int)
          all.stream()
              .filter(other -> this != other && !Collections.disjoint(other.writes, watches))
              .count();
    }

    /** Two events at different set times cannot coincide. Any others can. */
    boolean canMeet(Planned other) {
      return this != other && !(Math.abs(time - other.time) > 1e-13 * Math.abs(time));
    }
  }

  Events(Roles roles, Equations equations, Draft draft) {
    this.roles = roles;
    this.equations = equations;
    this.draft = draft;
  }

  void translate(Model sbml, List<String> notes) {
    List<SbmlEvent> events = new ArrayList<>();
    for (Event event : sbml.getListOfEvents()) {
      String name = event.isSetId() ? event.getId() : "event" + (events.size() + 1);
      Optional<SbmlEvent> read = read(event, name);
      read.ifPresentOrElse(
          events::add,
          () ->
              notes.add(
                  "The event " + name + " has no trigger or changes nothing, and is left out."));
    }
    events.sort(Comparator.comparingDouble(this::rank).reversed());
    Triggers triggers =
        new Triggers(
            draft,
            name -> roles.jumps(name).size() == 1 && equations.stateOf(name).name().equals(name),
            events.stream().anyMatch(event -> !event.trueBeforeStart()));
    List<Planned> plans =
        events.stream().map(event -> plan(event, triggers.timing(event))).toList();
    noteTies(plans, notes);
    if (plans.stream().allMatch(plan -> standsAlone(plan, plans))) {
      plans.forEach(this::addPulse);
    } else {
      EventQueue queue = new EventQueue(draft, this::assignments);
      plans.forEach(
          plan -> queue.add(plan.event, triggers.onceOrWhen(plan.event), plan.triggeredBy(plans)));
      queue.finish();
    }
  }

  /** Names the events whose order can matter, and which SBML would put in an order of chance. */
  private void noteTies(List<Planned> plans, List<String> notes) {
    List<String> tied =
        plans.stream()
            .filter(
                plan ->
                    plans.stream().anyMatch(other -> canTie(plan, other) || canTie(other, plan)))
            .map(plan -> plan.event.name())
            .toList();
    if (!tied.isEmpty()) {
      notes.add(
          "The events "
              + String.join(", ", tied.subList(0, Math.min(tied.size(), MOST_NAMED)))
              + (tied.size() > MOST_NAMED ? " and others" : "")
              + " can fall due together with equal priority. SBML breaks such ties at random. Limen takes"
              + " them in written order, so its result is only one of those that the file allows.");
    }
  }

  private boolean canTie(Planned plan, Planned other) {
    if (!plan.canMeet(other)
        || plan.event.priority().isEmpty()
        || other.event.priority().isEmpty()) {
      return false;
    }
    boolean fixed =
        Draft.isFixed(plan.event.priority().get()) && Draft.isFixed(other.event.priority().get());
    if (fixed && rank(plan.event) != rank(other.event)) {
      return false;
    }
    List<Expr> read = new ArrayList<>(other.event.values().values());
    read.addAll(List.of(other.event.trigger(), other.event.priority().get()));
    return !Collections.disjoint(plan.writes, other.writes)
        || !Collections.disjoint(plan.writes, Draft.statesIn(read));
  }

  private Optional<SbmlEvent> read(Event event, String name) {
    String place = "the event \"" + name + '"';
    Map<String, Expr> values = new LinkedHashMap<>();
    for (EventAssignment assignment : event.getListOfEventAssignments()) {
      if (assignment.isSetMath()
          && values.put(assignment.getVariable(), equations.read(assignment, place)) != null) {
        throw new Refusal(
            "The event \"" + name + "\" assigns \"" + assignment.getVariable() + "\" twice.");
      }
    }
    return formula(event.getTrigger(), place)
        .filter(trigger -> !values.isEmpty())
        .map(
            trigger ->
                // Where Level 2 has no such attribute, it behaves as if it were true.
                new SbmlEvent(
                    name,
                    Equations.description(event),
                    trigger,
                    !event.getTrigger().isSetInitialValue() || event.getTrigger().getInitialValue(),
                    !event.getTrigger().isSetPersistent() || event.getTrigger().getPersistent(),
                    !event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime(),
                    formula(event.getDelay(), place).filter(delay -> !Algebra.isZero(delay)),
                    formula(event.getPriority(), place),
                    values));
  }

  private Optional<Expr> formula(MathContainer element, String place) {
    return Optional.ofNullable(element)
        .filter(MathContainer::isSetMath)
        .map(each -> equations.read(each, place));
  }

  private double rank(SbmlEvent event) {
    return event
        .priority()
        .map(priority -> Draft.isFixed(priority) ? draft.valueOf(priority) : 0)
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private Planned plan(SbmlEvent event, Timing timing) {
    double time = Double.NaN;
    if (timing.schedule() instanceof Schedule.At at
        && event.delay().map(Draft::isFixed).orElse(true)) {
      time = draft.valueOf(Algebra.add(at.times().getFirst(), event.delay().orElse(Expr.ZERO)));
    }
    Set<String> watches =
        timing.schedule() instanceof Schedule.When
            ? Draft.statesIn(List.of(event.trigger()))
            : Set.of();
    return new Planned(
        event,
        timing,
        assignments(event.values()).keySet(),
        watches,
        event.statesRemembered(),
        time);
  }

  private static boolean standsAlone(Planned plan, List<Planned> all) {
    SbmlEvent event = plan.event;
    boolean needsMemory =
        event.valuesFromTrigger() && !event.values().values().stream().allMatch(Draft::isFixed);
    if (event.delay().isPresent() && (Double.isNaN(plan.time) || needsMemory)) {
      return false;
    }
    if (plan.triggeredBy(all) > 1) {
      // They could turn it on, off and on again before it has its turn.
      return false;
    }
    for (int i = 0; i < all.size(); i++) {
      Planned other = all.get(i);
      if (!plan.canMeet(other)) {
        continue;
      }
      boolean triggered = !Collections.disjoint(other.writes, plan.watches);
      // A pulse that a later one triggers waits for all the rest, whatever its priority.
      boolean overtaken =
          triggered && event.priority().isPresent() && all.indexOf(plan) < i && i < all.size() - 1;
      if (overtaken
          || triggered && !event.persistent()
          || !Collections.disjoint(other.writes, plan.remembers)
          || !event.priority().map(Draft::isFixed).orElse(true)) {
        return false;
      }
    }
    return true;
  }

  private void addPulse(Planned plan) {
    Map<String, Expr> assignments = assignments(plan.event.values());
    plan.timing
        .counter()
        .filter(counter -> counter.startsWith(Namer.OWN_PREFIX) && assignments.size() > 1)
        .ifPresent(
            counter -> {
              assignments.remove(counter);
              draft.remove(counter);
            });
    Schedule schedule =
        plan.event
            .delay()
            .map(delay -> plan.timing.schedule().rewrite(time -> Algebra.add(time, delay)))
            .orElse(plan.timing.schedule());
    draft
        .pulses()
        .add(new Draft.Jump(plan.event.comment(), schedule, plan.timing.condition(), assignments));
  }

  /** What assigning values to variables does to the states. */
  private Map<String, Expr> assignments(Map<String, Expr> values) {
    Map<String, Expr> states = new LinkedHashMap<>();
    values.forEach(
        (id, value) ->
            states.put(
                equations.stateOf(id).name(), Algebra.multiply(value, equations.scaleOf(id))));
    // A concentration that a rate rule drives is diluted when its compartment jumps.
    Map<String, Expr> assigned = new HashMap<>(states);
    for (String id : roles.drivenByRateRules()) {
      equations
          .size(id)
          .ifPresent(
              before -> {
                Expr after =
                    Delays.at(
                        before,
                        Expr.TIME,
                        read ->
                            read instanceof Expr.StateVar state
                                ? assigned.getOrDefault(state.name(), read)
                                : read);
                if (!after.equals(before)) {
                  Quantity state = equations.stateOf(id);
                  states.put(
                      state.name(),
                      Algebra.divide(
                          Algebra.multiply(
                              states.getOrDefault(state.name(), state.reference()), before),
                          after));
                }
              });
    }
    return states;
  }
}
