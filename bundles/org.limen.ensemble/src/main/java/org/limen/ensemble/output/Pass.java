package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.SourceSpan;
import org.limen.model.State;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.CompiledModel;
import org.limen.solver.Readout;

/**
 * One simulation that answers several queries. An integral is one more state, and {@code first} is
 * a {@code when} pulse that changes nothing, so the solver's own error control holds for both.
 */
final class Pass {
  final List<Slot> firsts;
  final List<Slot> peaks;
  final List<Slot> atEnd = new ArrayList<>();
  final List<Expr> endFormulas = new ArrayList<>();
  final List<Expr> peaked;
  final List<Readout> peakReadouts;
  final Extension extension;
  final Readout endReadout;
  private final List<Slot> slots;

  Pass(Model model, Slots all, List<Slot> slots) {
    this.slots = slots;
    firsts = ofKind(QueryKind.FIRST);
    peaks = ofKind(QueryKind.PEAK, QueryKind.PEAK_TIME);
    peaked = peaks.stream().map(Slot::argument).distinct().toList();
    ModelBuilder builder = all.extendedModel();
    for (Slot slot : ofKind(QueryKind.FINAL, QueryKind.INTEGRAL)) {
      atEnd.add(slot);
      endFormulas.add(
          slot.kind() == QueryKind.FINAL
              ? slot.argument()
              : builder.addState(State.of(slot.answer().name(), slot.argument())));
    }
    // Steps follow the states, and would stride over a formula that moves on its own.
    peaks.stream()
        .filter(slot -> Exprs.contains(slot.argument(), Pass::movesOnItsOwn))
        .forEach(slot -> builder.addState(State.of(slot.answer().name(), slot.argument())));
    // These come first, to see a condition that a pulse of the model undoes at once.
    List<Pulse> pulses = new ArrayList<>(firsts.stream().map(Pass::trigger).toList());
    pulses.addAll(model.pulses());
    Model extended = builder.pulses(pulses).build();
    boolean unchanged = firsts.isEmpty() && extended.states().size() == model.states().size();
    List<Expr> watched = new ArrayList<>(endFormulas);
    watched.addAll(peaked);
    CompiledModel compiled = CompiledModel.of(unchanged ? model : extended, watched);
    extension = new Extension(model, compiled);
    endReadout = compiled.readout(endFormulas);
    peakReadouts = peaked.stream().map(formula -> compiled.readout(List.of(formula))).toList();
  }

  private List<Slot> ofKind(QueryKind... kinds) {
    return slots.stream().filter(slot -> List.of(kinds).contains(slot.kind())).toList();
  }

  private static boolean movesOnItsOwn(Expr part) {
    return part instanceof Expr.Time
        || part instanceof Expr.Delayed
        || part instanceof Apply apply && apply.op().jumps();
  }

  private static Pulse trigger(Slot slot) {
    Schedule schedule = new Schedule.When(slot.argument());
    return new Pulse(slot.answer().name(), schedule, Optional.empty(), List.of(), SourceSpan.NONE);
  }

  /** Whether the model is simulated as it is, so that a failure is the model's own. */
  boolean isPlain() {
    return extension.compiled().model() == extension.model();
  }

  /** Whether the end state answers every query. */
  boolean needsOnlyEnds() {
    CompiledModel compiled = extension.compiled();
    return firsts.isEmpty()
        && peaks.isEmpty()
        && compiled.width() == compiled.model().states().size();
  }
}
