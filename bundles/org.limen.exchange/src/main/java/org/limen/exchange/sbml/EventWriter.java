package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.exchange.naming.Identifiers;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/**
 * Writes pulses as events. Priorities keep the written order, and each event takes its values as it
 * happens, so that it sees what those before it did.
 */
final class EventWriter {

  private final Model model;
  private final Identifiers ids;
  private final MathWriter math;
  private final List<Xml> events = new ArrayList<>();
  private final List<Counter> counters = new ArrayList<>();

  /** The parameter in which a periodic pulse counts its turns. */
  record Counter(String id, String description, Expr start) {}

  EventWriter(Model model, Identifiers ids, MathWriter math) {
    this.model = model;
    this.ids = ids;
    this.math = math;
    List<Pulse> pulses = model.pulses();
    for (int k = 0; k < pulses.size(); k++) {
      add(pulses.get(k), "pulse" + (k + 1), pulses.size() - k);
    }
  }

  List<Xml> events() {
    return events;
  }

  List<Counter> counters() {
    return counters;
  }

  private void add(Pulse pulse, String name, int priority) {
    switch (pulse.schedule()) {
      case Schedule.When when -> event(pulse, name, priority, when.trigger(), Optional.empty());
      case Schedule.At at -> {
        for (Expr time : at.times()) {
          // A pulse before the start of a run does not fire.
          Expr inRun = Algebra.apply(Op.GREATER_OR_EQUAL, time, Expr.ZERO);
          event(
              pulse,
              name,
              priority,
              inRun.equals(Expr.ONE) ? reached(time) : Apply.of(Op.AND, reached(time), inRun),
              Optional.empty());
        }
      }
      case Schedule.Every every -> periodic(pulse, name, priority, every);
    }
  }

  private void periodic(Pulse pulse, String name, int priority, Schedule.Every every) {
    boolean startsInRun =
        every.first().equals(every.period())
            || every.first() instanceof Expr.Constant(double first) && first >= 0;
    Expr missed =
        Algebra.apply(
            Op.MAX,
            Expr.ZERO,
            Algebra.apply(Op.CEIL, Algebra.divide(Algebra.negate(every.first()), every.period())));
    Counter counter =
        new Counter(
            ids.fresh(Namer.OWN_PREFIX + name + "_count"),
            "Turns of " + pulse.label(),
            startsInRun ? Expr.ZERO : missed);
    counters.add(counter);
    Expr count = new Expr.Param(-1, counter.id);
    Expr next = Algebra.add(every.first(), Algebra.multiply(count, every.period()));
    Expr trigger = reached(next);
    if (every.times().isPresent()) {
      trigger =
          Apply.of(
              Op.AND,
              trigger,
              Apply.of(Op.LESS, count, Algebra.apply(Op.FLOOR, every.times().get())));
    }
    if (every.until().isPresent()) {
      trigger = Apply.of(Op.AND, trigger, Apply.of(Op.LESS_OR_EQUAL, next, every.until().get()));
    }
    event(
        pulse,
        name,
        priority,
        trigger,
        Optional.of(assignment(counter.id, Algebra.add(count, Expr.ONE))));
  }

  private static Expr reached(Expr time) {
    return Apply.of(Op.GREATER_OR_EQUAL, Expr.TIME, time);
  }

  private void event(Pulse pulse, String name, int priority, Expr trigger, Optional<Xml> counting) {
    Xml assignments = new Xml("listOfEventAssignments");
    for (Pulse.Assignment each : pulse.assignments()) {
      Expr.StateVar state = model.stateReference(each.state());
      Expr value =
          pulse
              .condition()
              .<Expr>map(test -> Apply.of(Op.IF, test, each.value(), state))
              .orElse(each.value());
      assignments.add(assignment(ids.of(state.name()), value));
    }
    counting.ifPresent(assignments::add);
    events.add(
        new Xml("event")
            .with("id", ids.fresh(name))
            .with("name", pulse.label())
            .with("useValuesFromTriggerTime", "false")
            .add(
                new Xml("trigger")
                    .with("initialValue", "false")
                    .with("persistent", "true")
                    .add(math.condition(trigger)))
            .add(new Xml("priority").add(math.number(Algebra.constant(priority))))
            .add(assignments));
  }

  private Xml assignment(String id, Expr value) {
    return new Xml("eventAssignment").with("variable", id).add(math.number(value));
  }
}
