package org.limen.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Expr;

/**
 * A sudden change of states. Every right-hand side reads the state before the pulse.
 *
 * @param label its head as written, such as {@code every T}, for messages
 * @param condition the {@code if} that must hold just before a scheduled time
 */
public record Pulse(
    String label,
    Schedule schedule,
    Optional<Expr> condition,
    List<Assignment> assignments,
    SourceSpan span) {
  public Pulse {
    assignments = List.copyOf(assignments);
  }

  /**
   * The value of one state after the pulse.
   *
   * @param state its position in the model
   * @param newInfection the part of the value that a {@code new} line names
   */
  public record Assignment(int state, Expr value, Optional<Expr> newInfection) {
    public static Assignment of(int state, Expr value) {
      return new Assignment(state, value, Optional.empty());
    }
  }

  /** The pulse as a message names it, such as {@code "every T" (line 12)}. */
  public String describe() {
    return '"' + label + '"' + (span.line() > 0 ? " (line " + span.line() + ")" : "");
  }

  /** The formulas that a run evaluates: the schedule, the condition and the assigned values. */
  public List<Expr> formulas() {
    List<Expr> all = new ArrayList<>(schedule.formulas());
    condition.ifPresent(all::add);
    assignments.forEach(assignment -> all.add(assignment.value()));
    return all;
  }

  public Pulse withSchedule(Schedule other) {
    return new Pulse(label, other, condition, assignments, span);
  }

  public Pulse withAssignments(List<Assignment> others) {
    return new Pulse(label, schedule, condition, others, span);
  }

  /** The same pulse with each of its formulas rewritten. */
  public Pulse rewrite(UnaryOperator<Expr> rule) {
    List<Assignment> rewritten =
        assignments.stream()
            .map(
                old ->
                    new Assignment(
                        old.state(), rule.apply(old.value()), old.newInfection().map(rule)))
            .toList();
    return new Pulse(label, schedule.rewrite(rule), condition.map(rule), rewritten, span);
  }
}
