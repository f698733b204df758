package org.limen.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.Signs;
import org.limen.model.structure.Source;
import org.limen.model.structure.Structure;
import org.limen.solver.Tolerance;
import org.limen.threshold.growth.InvasionModel;
import org.limen.threshold.growth.RareInfection;

/**
 * Checks that the infected compartments stay empty once they are. The structure names the terms
 * that could fill them; whether one does is seen by adding it up along the disease-free attractor.
 */
final class OutsideSources {
  /** It matters only whether a sum is zero. */
  private static final Tolerance TOLERANCE = Tolerance.of(1e-6);

  /** How long to watch an attractor that never repeats, in its longest periods or lags. */
  private static final int TURNS = 50;

  private final InvasionModel invasion;
  private final List<Source> sources;

  /** The size of each source and of its slope, in the disease-free states. */
  private final List<Expr> sizes = new ArrayList<>();

  private final Model tallied;

  OutsideSources(InvasionModel invasion) {
    this.invasion = invasion;
    Model model = invasion.model();
    BitSet infected = new BitSet();
    invasion.split().infected().forEach(infected::set);
    sources = Structure.of(model).sources(infected);
    BitSet healthy = new BitSet();
    IntStream.of(invasion.diseaseFree().kept()).forEach(healthy::set);
    int[] positions = Submodel.positions(model, healthy);
    Substitution withoutInfection =
        Substitution.simplifying(
            node ->
                Exprs.stateRead(node) < 0
                    ? node
                    : Submodel.moved(node, positions[Exprs.stateRead(node)]));
    // A term that is zero only just there, as N - S - R is, would be missing from F and V.
    double[] direction = new SplittableRandom(1).doubles(healthy.cardinality(), 1, 2).toArray();
    Derivative slope =
        Derivative.along(
            leaf ->
                Algebra.constant(Exprs.stateRead(leaf) < 0 ? 0 : direction[Exprs.stateRead(leaf)]));
    for (Source source : sources) {
      Expr condition =
          source.pulse().isEmpty()
              ? Expr.ONE
              : model.pulses().get(source.pulse().getAsInt()).condition().orElse(Expr.ONE);
      Expr term = withoutInfection.apply(Algebra.choose(condition, source.term(), Expr.ZERO));
      sizes.add(Algebra.add(Algebra.apply(Op.ABS, term), Algebra.apply(Op.ABS, slope.apply(term))));
    }
    tallied = sources.isEmpty() ? invasion.diseaseFree().form() : withTallies();
  }

  /** Fails, naming the term, for a source that is on wherever the other states are. */
  void requireNoneAlways(Rhythm rhythm) {
    List<Integer> possible = possible(rhythm);
    for (int k : possible) {
      if (signs(rhythm).isPositive(sizes.get(k))) {
        throw refusal(sources.get(k));
      }
    }
  }

  /** Fails, naming the term, for a source that is on anywhere along the attractor. */
  void requireNone(Rhythm rhythm, RareInfection.Background background, Progress progress) {
    List<Integer> possible = possible(rhythm);
    if (possible.isEmpty()) {
      return;
    }
    int offset = background.past().now().length;
    Propagator propagator = new Propagator(tallied, rhythm.parameters(), TOLERANCE, progress);
    double longest =
        Math.max(propagator.longestLag(), Arrays.stream(rhythm.periods()).max().orElse(1));
    double span =
        background.period() > 0 ? background.period() + propagator.longestLag() : TURNS * longest;
    Past start = background.past().map(state -> Arrays.copyOf(state, offset + sources.size()));
    Evaluator atRest = Evaluator.at(0, start.now(), rhythm.parameters());
    double[] sums = background.constant() ? start.now() : propagator.advance(start, 0, span).now();
    for (int k : possible) {
      if ((background.constant() ? atRest.value(sizes.get(k)) : sums[offset + k]) > 0) {
        throw refusal(sources.get(k));
      }
    }
  }

  private List<Integer> possible(Rhythm rhythm) {
    if (sources.isEmpty()) {
      return List.of();
    }
    Signs signs = signs(rhythm);
    return IntStream.range(0, sources.size())
        .filter(
            k ->
                sources.get(k).pulse().stream()
                    .allMatch(
                        pulse ->
                            rhythm.trains().stream().anyMatch(train -> train.pulse() == pulse)))
        .filter(k -> !signs.isZero(sizes.get(k)))
        .boxed()
        .toList();
  }

  private Signs signs(Rhythm rhythm) {
    return Structure.of(tallied).signs(rhythm.parameters(), pulse -> false);
  }

  private Model withTallies() {
    Model form = invasion.diseaseFree().form();
    ModelBuilder builder = form.toBuilder();
    List<Pulse> pulses = new ArrayList<>(form.pulses());
    for (int k = 0; k < sources.size(); k++) {
      OptionalInt pulse = sources.get(k).pulse();
      Expr.StateVar tally =
          builder.addState(State.of("source " + k, pulse.isEmpty() ? sizes.get(k) : Expr.ZERO));
      if (pulse.isPresent()) {
        Pulse old = pulses.get(pulse.getAsInt());
        List<Pulse.Assignment> assignments = new ArrayList<>(old.assignments());
        assignments.add(Pulse.Assignment.of(tally.index(), Algebra.add(tally, sizes.get(k))));
        pulses.set(pulse.getAsInt(), old.withAssignments(assignments));
      }
    }
    return builder.pulses(pulses).build();
  }

  private AnalysisException refusal(Source source) {
    Model model = invasion.model();
    boolean invading = model.invasion().orElseThrow().kind() == Invasion.Kind.INVADING;
    String place =
        source.pulse().isEmpty()
            ? ""
            : " at the pulse " + model.pulses().get(source.pulse().getAsInt()).describe();
    return new AnalysisException(
        (invading ? "There is no state free of the invader" : "There is no disease-free state")
            + ", so R0 is not defined: the term "
            + ExprPrinter.brief(source.term(), 200)
            + " feeds "
            + model.states().get(source.state()).name()
            + place
            + (invading
                ? " even when every invading compartment is empty."
                : " even when nobody is infected."));
  }
}
