package org.limen.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Expr;
import org.limen.solver.code.Tape;
import org.limen.solver.event.Smoothing;

/**
 * A pulse prepared for integration.
 *
 * @param timing the slots that hold its listed times, or its period, first time, count and last
 *     time
 * @param trigger the condition of a {@code when}, in terms of modes
 * @param effect the assigned values, then the condition under which they apply
 * @param targets the states that are assigned
 */
record PulseCode(Pulse source, int[] timing, Optional<Tape> trigger, Tape effect, int[] targets) {
  private static final Expr FOR_EVER = new Expr.Constant(Double.POSITIVE_INFINITY);

  static PulseCode of(Pulse pulse, Smoothing smoothing, int states, List<Expr.Delayed> reads) {
    List<Expr> timing =
        switch (pulse.schedule()) {
          case Schedule.Every every ->
              List.of(
                  every.period(),
                  every.first(),
                  every.times().orElse(FOR_EVER),
                  every.until().orElse(FOR_EVER));
          case Schedule.At at -> at.times();
          case Schedule.When when -> List.of();
        };
    Optional<Tape> trigger =
        pulse.schedule() instanceof Schedule.When(Expr condition)
            ? Optional.of(Tape.of(smoothing.apply(List.of(condition))))
            : Optional.empty();
    List<Expr> effect = new ArrayList<>();
    pulse.assignments().forEach(assignment -> effect.add(assignment.value()));
    effect.add(pulse.condition().orElse(Expr.ONE));
    return new PulseCode(
        pulse,
        timing.stream().mapToInt(smoothing::slotOf).toArray(),
        trigger,
        Tape.of(effect, states, reads),
        pulse.assignments().stream().mapToInt(Pulse.Assignment::state).toArray());
  }

  /** Whether the pulse applies, given the values of the effect's nodes. */
  boolean applies(double[] values) {
    return values[effect.output(targets.length)] != 0;
  }
}
