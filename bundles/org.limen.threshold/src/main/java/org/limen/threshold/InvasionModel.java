package org.limen.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.PeriodicForm;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Slopes;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Pulse;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.threshold.infection.NewInfections;
import org.limen.threshold.infection.Vocabulary;

/**
 * A model split in two for a rare infection: the disease-free states, which run by themselves, and
 * the infected ones, linearised about them, with their new infections times a factor.
 */
final class InvasionModel {
  final NewInfections split;

  /** Every state that matters, for the rhythm of the whole. */
  final SteadyModel whole;

  final SteadyModel diseaseFree;
  final EmptiedStart emptier;
  final LastSettled lastSettled;
  final Kinks kinks;
  final Vocabulary words;

  /** The positions in the original model of the linearised states. */
  final int[] infected;

  /** The disease-free states, then the linearised ones. */
  final Model linear;

  /**
   * The linearised new infections and transitions of the equations, in the states of {@link
   * #linear}.
   */
  final List<Expr> newRates = new ArrayList<>();

  final List<Expr> transitionRates = new ArrayList<>();

  /** The same for each assignment of a pulse. */
  final List<LinearPart> pulseParts = new ArrayList<>();

  private final Model model;
  private final Derivative linearised;
  private final Substitution atDiseaseFree;
  private final Expr.Param factor;
  private Slopes newSlopes;
  private Slopes transitionSlopes;

  /** One assignment to the linearised state at a position among {@link #infected}. */
  record LinearPart(int pulse, int position, Expr newInfection, Expr transitions) {}

  /**
   * @param upstreamOnly leave out the states that infection does not depend on
   */
  InvasionModel(Model model, boolean upstreamOnly) {
    this.model = model;
    split = NewInfections.of(model);
    words = Vocabulary.of(model);
    kinks = new Kinks(model);
    Model form = PeriodicForm.of(model);
    BitSet listed = new BitSet();
    split.infected().forEach(listed::set);
    BitSet kept = Submodel.withFeedback(form);
    if (upstreamOnly) {
      kept.and(Submodel.upstreamOf(form, listed));
    }
    whole = upstreamOnly ? new SteadyModel(model, kept) : SteadyModel.of(model);
    emptier = new EmptiedStart(model, whole);
    BitSet healthy = (BitSet) kept.clone();
    healthy.andNot(listed);
    diseaseFree = new SteadyModel(model, healthy);
    lastSettled = new LastSettled(diseaseFree.form(), model.parameters().size());
    int size = model.states().size();
    linearised =
        Derivative.along(
            leaf ->
                Exprs.stateRead(leaf) >= 0 && listed.get(Exprs.stateRead(leaf))
                    ? Submodel.moved(leaf, size + Exprs.stateRead(leaf))
                    : Expr.ZERO);
    BitSet active = active();
    infected = listed.stream().filter(state -> kept.get(state) && active.get(state)).toArray();
    if (infected.length == 0) {
      throw new AnalysisException(
          "Nothing in the model depends on its "
              + words.listed()
              + " compartments, so it has no threshold.");
    }
    ModelBuilder builder = diseaseFree.form().toBuilder();
    factor = builder.addParameter(Parameter.of("the factor on new infections", 1));
    Expr trace = builder.addParameter(Parameter.of("the infected states", 0));
    int[] positions = Arrays.copyOf(Submodel.positions(model, healthy), 2 * size);
    Arrays.fill(positions, size, 2 * size, -1);
    IntStream.range(0, infected.length)
        .forEach(i -> positions[size + infected[i]] = healthy.cardinality() + i);
    // Not simplified, so that a 0/0 at the disease-free state shows instead of passing for zero.
    atDiseaseFree =
        Substitution.exact(
            node -> {
              int state = Exprs.stateRead(node);
              return state < 0
                  ? node
                  : listed.get(state) ? trace : Submodel.moved(node, positions[state]);
            });
    linear = assemble(builder, form);
  }

  static InvasionModel of(Model model) {
    return model.companion(InvasionModel.class, key -> new InvasionModel(key, false));
  }

  /** Where the linearised states begin in {@link #linear}. */
  int offset() {
    return diseaseFree.form().states().size();
  }

  String infectedName(int position) {
    return model.states().get(infected[position]).name();
  }

  /**
   * The parameters of {@link #linear}.
   *
   * @param trace the value of each infected state at which to linearise: 0, unless that is singular
   */
  static double[] parameters(Rhythm rhythm, double factor, double trace) {
    double[] all = Arrays.copyOf(rhythm.parameters(), rhythm.parameters().length + 2);
    all[all.length - 2] = factor;
    all[all.length - 1] = trace;
    return all;
  }

  /** F and V at time 0, where the uninfected compartments have always been as they are. */
  ConstantGrowth slopes(double[] uninfected, Rhythm rhythm, double trace) {
    double[] parameters = parameters(rhythm, 1, trace);
    return new ConstantGrowth(
        newSlopes().at(0, uninfected, parameters),
        transitionSlopes().at(0, uninfected, parameters));
  }

  private synchronized Slopes newSlopes() {
    newSlopes = newSlopes == null ? new Slopes(linear, offset(), newRates) : newSlopes;
    return newSlopes;
  }

  private synchronized Slopes transitionSlopes() {
    transitionSlopes =
        transitionSlopes == null ? new Slopes(linear, offset(), transitionRates) : transitionSlopes;
    return transitionSlopes;
  }

  /**
   * The infected states that a rare infection depends on. Two kinds drop out, whose equations have
   * a root of their own that says nothing about growth: a dead end with no way out, and a state
   * that just holds those in a fixed latency.
   */
  private BitSet active() {
    int size = model.states().size();
    Set<Integer> listed = Set.copyOf(split.infected());
    BitSet active = new BitSet();
    for (NewInfections.Part part : split.parts()) {
      boolean delayed =
          Exprs.contains(model.states().get(part.state()).rate(), Expr.Delayed.class::isInstance);
      BitSet read = readWhenRare(part.transitions(), listed);
      if (delayed && listed.size() > 1) {
        read.clear(size + part.state());
      }
      read.or(readWhenRare(part.newInfection(), listed));
      active.or(read.get(size, 2 * size));
    }
    if (active.isEmpty()) {
      listed.forEach(active::set);
    }
    return active;
  }

  /** What the linearised formula reads, with the infected states moved past the last state. */
  private BitSet readWhenRare(Expr formula, Set<Integer> listed) {
    Expr slope = linearised.apply(formula);
    // Setting them to zero could pick the wrong side of a switch.
    return Submodel.statesRead(
        kinks.isEmpty()
            ? Substitution.simplifying(
                    node -> listed.contains(Exprs.stateRead(node)) ? Expr.ZERO : node)
                .apply(slope)
            : slope);
  }

  private Model assemble(ModelBuilder builder, Model form) {
    for (int position = 0; position < infected.length; position++) {
      NewInfections.Part part = part(infected[position], OptionalInt.empty()).orElseThrow();
      newRates.add(linearise(part.newInfection()));
      transitionRates.add(linearise(part.transitions()));
      builder.addState(
          State.of(infectedName(position), scaled(newRates.getLast(), transitionRates.getLast())));
    }
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse healthy : diseaseFree.form().pulses()) {
      int index = pulses.size();
      List<Pulse.Assignment> assignments = new ArrayList<>(healthy.assignments());
      for (int position = 0; position < infected.length; position++) {
        Optional<NewInfections.Part> part = part(infected[position], OptionalInt.of(index));
        if (part.isPresent()) {
          LinearPart jump =
              new LinearPart(
                  index,
                  position,
                  linearise(part.get().newInfection()),
                  linearise(part.get().transitions()));
          pulseParts.add(jump);
          assignments.add(
              Pulse.Assignment.of(
                  offset() + position, scaled(jump.newInfection(), jump.transitions())));
        }
      }
      Optional<Expr> condition =
          form.pulses()
              .get(index)
              .condition()
              .filter(any -> !assignments.isEmpty())
              .map(atDiseaseFree);
      pulses.add(
          new Pulse(healthy.label(), healthy.schedule(), condition, assignments, healthy.span()));
    }
    return builder.pulses(pulses).build();
  }

  private Optional<NewInfections.Part> part(int state, OptionalInt pulse) {
    return split.parts().stream()
        .filter(part -> part.state() == state && part.pulse().equals(pulse))
        .findAny();
  }

  private Expr linearise(Expr formula) {
    return atDiseaseFree.apply(linearised.apply(formula));
  }

  private Expr scaled(Expr newInfection, Expr transitions) {
    return Algebra.add(Algebra.multiply(factor, newInfection), transitions);
  }
}
