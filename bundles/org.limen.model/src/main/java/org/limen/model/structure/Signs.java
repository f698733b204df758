package org.limen.model.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;

/**
 * Which states cannot turn negative, and which can stay at zero together, at given parameters. The
 * answers are proofs: a state that is left out may still behave, for a reason such as {@code x + y
 * <= 1} that the terms alone do not show. Not for sharing between threads.
 */
public final class Signs {
  private final Model model;
  private final double[] parameters;

  /** For each state, the values that pulses give it. */
  private final List<List<Expr>> assigned = new ArrayList<>();

  private final Bounds anywhere;

  Signs(Model model, double[] parameters, IntPredicate pulses) {
    this.model = model;
    this.parameters = parameters.clone();
    anywhere =
        new Bounds(index -> Interval.of(this.parameters[index]), state -> Interval.NON_NEGATIVE);
    model.states().forEach(state -> assigned.add(new ArrayList<>()));
    IntStream.range(0, model.pulses().size())
        .filter(pulses)
        .mapToObj(model.pulses()::get)
        .forEach(this::add);
  }

  /** Whether the formula is zero, wherever no state is negative. */
  public boolean isZero(Expr formula) {
    return anywhere.of(formula).isZero();
  }

  /** Whether it is zero or above there. */
  public boolean isNonNegative(Expr formula) {
    return anywhere.of(formula).low() >= 0;
  }

  /** Whether it is above zero there. */
  public boolean isPositive(Expr formula) {
    return anywhere.of(formula).low() > 0;
  }

  /** Those of the given states that stay at or above zero, if they all start so. */
  public BitSet nonNegative(BitSet atStart) {
    BitSet kept = (BitSet) atStart.clone();
    Bounds bounds = bounds(atStart, Interval.NON_NEGATIVE, Interval.ANY);
    NormalForms forms = new NormalForms(false);
    Dependencies dependencies = Structure.of(model).dependencies();
    Deque<Integer> waiting = new ArrayDeque<>(kept.stream().boxed().toList());
    while (!waiting.isEmpty()) {
      int state = waiting.poll();
      if (kept.get(state) && !keepsSign(state, bounds, forms)) {
        kept.clear(state);
        bounds.set(state, Interval.ANY);
        dependencies.readers(state).filter(kept::get).forEach(waiting::add);
      }
    }
    return kept;
  }

  /**
   * The given states and all that they can fill. The others stay at zero if they start there.
   *
   * @param signed the states that may be negative
   */
  public BitSet filledFrom(BitSet present, BitSet signed) {
    BitSet filled = (BitSet) present.clone();
    Bounds bounds =
        new Bounds(
            index -> Interval.of(parameters[index]),
            state -> present.get(state) ? range(state, signed) : Interval.ZERO);
    Map<Expr, List<Integer>> feeds = new HashMap<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int state = present.nextClearBit(0);
        state < assigned.size();
        state = present.nextClearBit(state + 1)) {
      List<Expr> changes = new ArrayList<>(assigned.get(state));
      changes.add(model.states().get(state).rate());
      for (Expr change : changes) {
        feeds.computeIfAbsent(change, key -> new ArrayList<>()).add(state);
        if (!bounds.of(change).isZero()) {
          waiting.add(state);
        }
      }
    }
    while (!waiting.isEmpty()) {
      int state = waiting.poll();
      if (!filled.get(state)) {
        filled.set(state);
        bounds.set(
            state,
            range(state, signed),
            changed -> waiting.addAll(feeds.getOrDefault(changed, List.of())));
      }
    }
    return filled;
  }

  private void add(Pulse pulse) {
    for (Pulse.Assignment each : pulse.assignments()) {
      Expr before = model.stateReference(each.state());
      assigned
          .get(each.state())
          .add(
              pulse
                  .condition()
                  .map(condition -> Algebra.choose(condition, each.value(), before))
                  .orElse(each.value()));
    }
  }

  private boolean keepsSign(int state, Bounds bounds, NormalForms forms) {
    for (Expr value : assigned.get(state)) {
      if (!isNonNegative(value, bounds, forms)) {
        return false;
      }
    }
    // Its own past need not be zero when it is.
    Expr rate = model.states().get(state).rate();
    boolean readsOwnPast = Structure.of(model).dependencies().readsOwnPast(state);
    if (readsOwnPast) {
      rate = Vanishing.without(model.stateReference(state), rate);
    } else {
      bounds.set(state, Interval.ZERO);
    }
    boolean rises = isNonNegative(rate, bounds, forms);
    bounds.set(state, Interval.NON_NEGATIVE);
    return rises;
  }

  /** As written, or with like terms gathered, as {@code S - p*S} needs. */
  private static boolean isNonNegative(Expr formula, Bounds bounds, NormalForms forms) {
    if (bounds.of(formula).low() >= 0) {
      return true;
    }
    Map<Monomial, Double> gathered = new HashMap<>();
    forms
        .of(formula)
        .terms()
        .forEach(
            (monomial, number) -> {
              Interval size = bounds.of(forms.term(number, forms.constantPart(monomial)).toExpr());
              Polynomial.add(
                  gathered, forms.varyingPart(monomial), size.isPoint() ? size.low() : Double.NaN);
            });
    return gathered.entrySet().stream()
        .allMatch(
            each -> bounds.of(forms.term(each.getValue(), each.getKey()).toExpr()).low() >= 0);
  }

  private Bounds bounds(BitSet states, Interval inside, Interval outside) {
    return new Bounds(
        index -> Interval.of(parameters[index]), state -> states.get(state) ? inside : outside);
  }

  private static Interval range(int state, BitSet signed) {
    return signed.get(state) ? Interval.ANY : Interval.NON_NEGATIVE;
  }
}
