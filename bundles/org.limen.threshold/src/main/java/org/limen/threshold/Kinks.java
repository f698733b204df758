package org.limen.threshold;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.threshold.infection.NewInfections;
import org.limen.threshold.infection.Vocabulary;

/**
 * Finds the switches that the first trace of infection throws, as in {@code if(I > 0, ...)} or
 * {@code min(F, M)}. The slope at exactly zero would be that of the wrong side.
 */
final class Kinks {
  private static final Set<Op> SWITCHES =
      EnumSet.of(
          Op.LESS,
          Op.LESS_OR_EQUAL,
          Op.GREATER,
          Op.GREATER_OR_EQUAL,
          Op.EQUAL,
          Op.NOT_EQUAL,
          Op.MIN,
          Op.MAX,
          Op.ABS);
  private static final double MINORITY = 1e-9;
  private static final int LONGEST_QUOTE = 200;

  private final NewInfections split;
  private final List<Apply> switches;

  Kinks(Model model) {
    split = NewInfections.of(model);
    List<Expr> formulas = new ArrayList<>();
    split
        .parts()
        .forEach(part -> formulas.addAll(List.of(part.newInfection(), part.transitions())));
    model.pulses().forEach(pulse -> pulse.condition().ifPresent(formulas::add));
    switches =
        Exprs.find(formulas, Apply.class).stream()
            .filter(call -> SWITCHES.contains(call.op()))
            .filter(call -> Exprs.contains(call, node -> split.isInfected(Exprs.stateRead(node))))
            .toList();
  }

  boolean isEmpty() {
    return switches.isEmpty();
  }

  /** Whether a trace of infection throws a switch. Fails if that leaves no slope at all. */
  boolean isThrown(Values values, DiseaseFreeState diseaseFree, double trace) {
    if (switches.isEmpty()) {
      return false;
    }
    double[] clean = diseaseFree.state();
    Evaluator atRest = Evaluator.at(0, clean, values.parameters());
    List<Apply> poised = switches.stream().filter(call -> atRest.value(gap(call)) == 0).toList();
    if (poised.isEmpty()) {
      return false;
    }
    List<Evaluator> mixes =
        split.infected().stream()
            .map(most -> Evaluator.at(0, touched(clean, most, trace), values.parameters()))
            .toList();
    for (Apply call : poised) {
      if (mixes.stream().anyMatch(mix -> mix.value(gap(call)) > 0)
          && mixes.stream().anyMatch(mix -> mix.value(gap(call)) < 0)) {
        throw new AnalysisException(
            "R0 is not defined: however few they are, "
                + ExprPrinter.brief(call, LONGEST_QUOTE)
                + " depends on the ratio of the "
                + Vocabulary.of(values.model()).listed()
                + " compartments, so the equations have no one slope there.");
      }
    }
    requireNoJump(values.model(), mixes.getFirst(), trace);
    requireSamePulses(values.model(), atRest, mixes.getFirst());
    return true;
  }

  private void requireNoJump(Model model, Evaluator touched, double trace) {
    for (NewInfections.Part part : split.parts()) {
      if (Math.abs(touched.value(Algebra.add(part.newInfection(), part.transitions())))
          > Math.sqrt(trace)) {
        throw new AnalysisException(
            "R0 is not defined: the change in "
                + model.states().get(part.state()).name()
                + " jumps to a fixed size as soon as there is any "
                + Vocabulary.of(model).subject()
                + " at all. Set that term to 0 for R0 without it.");
      }
    }
  }

  private void requireSamePulses(Model model, Evaluator atRest, Evaluator touched) {
    for (Pulse pulse : model.pulses()) {
      if (pulse.condition().filter(test -> atRest.value(test) != touched.value(test)).isPresent()
          && pulse.assignments().stream().anyMatch(each -> !split.isInfected(each.state()))) {
        throw new AnalysisException(
            "R0 is not defined: the least trace of the "
                + Vocabulary.of(model).subject()
                + " switches the pulse "
                + pulse.describe()
                + ", and so changes the "
                + Vocabulary.of(model).free()
                + " state. Leave out its condition for R0 while it fires.");
      }
    }
  }

  /** A trace of one infected compartment, and far less of the others. */
  private double[] touched(double[] clean, int most, double trace) {
    double[] state = clean.clone();
    split.infected().forEach(each -> state[each] = each == most ? trace : MINORITY * trace);
    return state;
  }

  /** What changes sign where the switch is thrown. */
  private static Expr gap(Apply call) {
    List<Expr> sides = call.children();
    return sides.size() == 1
        ? sides.getFirst()
        : Algebra.subtract(sides.getFirst(), sides.getLast());
  }
}
