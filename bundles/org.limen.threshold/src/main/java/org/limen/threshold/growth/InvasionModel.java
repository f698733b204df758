package org.limen.threshold.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.dynamics.steady.PeriodicForm;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Pulse;
import org.limen.model.Range;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Structure;
import org.limen.threshold.infection.NewInfections;
import org.limen.threshold.infection.Vocabulary;

/**
 * A model split in two for a rare infection: the disease-free states, which run by themselves, and
 * the infected ones, linearised about them, with their new infections times a factor.
 */
public final class InvasionModel {
  private final Model model;
  private final Optional<Range> record;
  private final Model form;
  private final NewInfections split;
  private final SteadyModel whole;
  private final SteadyModel diseaseFree;
  private final EmptiedStart emptier;
  private final BitSet listed = new BitSet();
  private final int[] infected;
  private final Substitution atDiseaseFree;
  private final Knobs<Expr> knobs;
  private final Model base;
  private final List<Row> rows = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Link> rateLinks;
  private BitSet hosts;
  private Model linear;
  private Probing probing;

  /**
   * The parameters that the linear model has after those of its {@link Rhythm}.
   *
   * @param hostFactor on the hosts' new infections
   * @param otherFactor on all others
   * @param trace the value of each infected state at which to linearise: 0, unless that is singular
   * @param foldPeriod a period that is taken off long lags, or 0
   * @param foldRate the growth that is assumed over the time that is taken off
   */
  record Knobs<T>(T hostFactor, T otherFactor, T trace, T foldPeriod, T foldRate) {}

  /** One linearised equation or assignment. */
  record Row(OptionalInt pulse, int position, Expr newInfection, Expr transitions) {}

  /**
   * @param record the times of the data that the model plays in a loop, if it does
   * @param upstreamOnly leave out the states that infection does not depend on
   * @param kinked whether the least infection may throw a switch
   */
  public InvasionModel(Model model, Optional<Range> record, boolean upstreamOnly, boolean kinked) {
    this.record = record;
    this.model = model;
    split = NewInfections.of(model);
    form = PeriodicForm.of(model);
    split.infected().forEach(listed::set);
    BitSet kept = Submodel.withFeedback(form);
    if (upstreamOnly) {
      kept.and(Submodel.upstreamOf(form, listed));
    }
    whole = upstreamOnly ? new SteadyModel(model, kept) : SteadyModel.of(model);
    BitSet healthy = (BitSet) kept.clone();
    healthy.andNot(listed);
    diseaseFree = new SteadyModel(model, healthy);
    emptier = new EmptiedStart(model, whole, diseaseFree);
    int size = model.states().size();
    Derivative linearised =
        Derivative.along(
            leaf ->
                isListed(leaf) ? Submodel.moved(leaf, size + Exprs.stateRead(leaf)) : Expr.ZERO);
    BitSet active = active(linearised, kinked);
    infected = listed.stream().filter(state -> kept.get(state) && active.get(state)).toArray();
    if (infected.length == 0) {
      throw new AnalysisException(
          "Nothing in the model depends on its "
              + words().listed()
              + " compartments, so it has no threshold.");
    }
    ModelBuilder builder = diseaseFree.form().toBuilder();
    knobs =
        new Knobs<>(
            builder.addParameter(Parameter.of("the factor on the hosts' new infections", 1)),
            builder.addParameter(Parameter.of("the factor on other new infections", 1)),
            builder.addParameter(Parameter.of("the infected states", 0)),
            builder.addParameter(Parameter.of("the period taken off lags", 0)),
            builder.addParameter(Parameter.of("the growth over that period", 0)));
    base = builder.build();
    atDiseaseFree = atDiseaseFree(healthy);
    linearise(formula -> atDiseaseFree.apply(linearised.apply(formula)));
    rateLinks = links.stream().filter(link -> link.pulse().isEmpty()).toList();
  }

  public Model model() {
    return model;
  }

  /** The times of the data that the model plays in a loop, if it does. */
  public Optional<Range> record() {
    return record;
  }

  public NewInfections split() {
    return split;
  }

  public Vocabulary words() {
    return Vocabulary.of(model);
  }

  /** Every state that matters, for the rhythm of the whole. */
  public SteadyModel whole() {
    return whole;
  }

  public SteadyModel diseaseFree() {
    return diseaseFree;
  }

  public EmptiedStart emptier() {
    return emptier;
  }

  /** The positions in the original model of the linearised states. */
  public int[] infected() {
    return infected.clone();
  }

  /** How many states are linearised. */
  public int size() {
    return infected.length;
  }

  public String infectedName(int position) {
    return model.states().get(infected[position]).name();
  }

  /** F and V at a time, where the uninfected compartments have always been as they are. */
  public Coefficients coefficients(double time, double[] uninfected, Rhythm rhythm, double trace) {
    double[] parameters = parameters(rhythm, new Knobs<>(1.0, 1.0, trace, 0.0, 0.0));
    return new Coefficients(size(), rateLinks, Evaluator.at(time, uninfected, parameters));
  }

  /** Where the linearised states begin in {@link #linear}. */
  int offset() {
    return diseaseFree.form().states().size();
  }

  /** Those of the equations and of the pulses. */
  List<Link> links() {
    return links;
  }

  /** The positions of the hosts' compartments among the linearised states. */
  synchronized BitSet hosts() {
    if (hosts == null) {
      BitSet listedHosts = Structure.of(model).hosts();
      // A transition keeps to one population, and may lead through states that are not listed.
      List<Link> moves =
          links.stream().filter(link -> !link.isNew() && model.hosts().isEmpty()).toList();
      SparseMatrix graph = Link.graph(size(), moves);
      hosts = new BitSet();
      graph.plus(1, graph.transposed()).irreducibleBlocks().stream()
          .filter(
              group -> Arrays.stream(group).anyMatch(member -> listedHosts.get(infected[member])))
          .flatMapToInt(Arrays::stream)
          .forEach(hosts::set);
    }
    return hosts;
  }

  /** The disease-free states, then the linearised ones. */
  synchronized Model linear() {
    if (linear == null) {
      linear =
          assemble(
              base.toBuilder(),
              rows,
              position -> hosts().get(position) ? knobs.hostFactor() : knobs.otherFactor());
    }
    return linear;
  }

  synchronized Probing probing() {
    probing = probing == null ? new Probing(Link.graph(size(), links)) : probing;
    return probing;
  }

  /** The disease-free states with all the parameters of {@link #linear}. */
  Model base() {
    return base;
  }

  static double[] parameters(Rhythm rhythm, Knobs<Double> knobs) {
    double[] own = {
      knobs.hostFactor(), knobs.otherFactor(), knobs.trace(), knobs.foldPeriod(), knobs.foldRate()
    };
    double[] all = Arrays.copyOf(rhythm.parameters(), rhythm.parameters().length + own.length);
    System.arraycopy(own, 0, all, all.length - own.length, own.length);
    return all;
  }

  /**
   * The linear model without the links between places, and with a further parameter for each place:
   * the factor on its new infections.
   *
   * @param owners the place of each linearised state
   */
  Model isolated(int[] owners, int places) {
    ModelBuilder builder = base.toBuilder();
    List<Expr.Param> factors =
        IntStream.range(0, places)
            .mapToObj(place -> builder.addParameter(Parameter.of("factor " + place, 1)))
            .toList();
    Map<List<Integer>, List<Link>> own =
        links.stream()
            .filter(link -> owners[link.row()] == owners[link.column()])
            .collect(Collectors.groupingBy(link -> List.of(link.pulse().orElse(-1), link.row())));
    List<Row> cut = new ArrayList<>();
    for (Row row : rows) {
      List<Link> kept =
          own.getOrDefault(List.of(row.pulse().orElse(-1), row.position()), List.of());
      cut.add(new Row(row.pulse(), row.position(), Link.sum(kept, true), Link.sum(kept, false)));
    }
    return assemble(builder, cut, position -> factors.get(owners[position]));
  }

  /** Adds linearised states to {@link #base}, with a factor on the new infections of each. */
  private Model assemble(ModelBuilder builder, List<Row> linearRows, IntFunction<Expr> factors) {
    UnaryOperator<Expr> fold = Substitution.exact(this::folded);
    List<List<Pulse.Assignment>> assignments = new ArrayList<>();
    base.pulses().forEach(pulse -> assignments.add(new ArrayList<>(pulse.assignments())));
    for (Row row : linearRows) {
      Expr scaled = Algebra.multiply(factors.apply(row.position()), row.newInfection());
      Expr value = fold.apply(Algebra.add(scaled, row.transitions()));
      if (row.pulse().isEmpty()) {
        builder.addState(State.of(infectedName(row.position()), value));
      } else {
        assignments
            .get(row.pulse().getAsInt())
            .add(Pulse.Assignment.of(offset() + row.position(), value));
      }
    }
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse healthy : base.pulses()) {
      List<Pulse.Assignment> all = assignments.get(pulses.size());
      Optional<Expr> condition =
          form.pulses().get(pulses.size()).condition().filter(any -> !all.isEmpty());
      pulses.add(
          new Pulse(
              healthy.label(),
              healthy.schedule(),
              condition.map(atDiseaseFree),
              all,
              healthy.span()));
    }
    return builder.pulses(pulses).build();
  }

  /**
   * A solution that grows at a steady rate from period to period is, many periods ago, what it was
   * lately times a number. That leaves lags of at most one period and a half.
   */
  private Expr folded(Expr node) {
    if (!(node instanceof Expr.Delayed(Expr.StateVar state, Expr lag)) || Exprs.readsTime(lag)) {
      return node;
    }
    Expr period = knobs.foldPeriod();
    Expr turns = Algebra.subtract(Algebra.divide(lag, period), Algebra.constant(0.5));
    Expr cut =
        Algebra.choose(
            period,
            Algebra.multiply(
                period, Algebra.apply(Op.MAX, Expr.ZERO, Algebra.apply(Op.FLOOR, turns))),
            Expr.ZERO);
    Expr lately = new Expr.Delayed(state, Algebra.subtract(lag, cut));
    return state.index() < offset()
        ? lately
        : Algebra.multiply(
            Algebra.apply(Op.EXP, Algebra.negate(Algebra.multiply(knobs.foldRate(), cut))), lately);
  }

  private boolean isListed(Expr leaf) {
    return Exprs.stateRead(leaf) >= 0 && listed.get(Exprs.stateRead(leaf));
  }

  /** Not simplified, so that a 0/0 at the disease-free state shows instead of passing for zero. */
  private Substitution atDiseaseFree(BitSet healthy) {
    int size = model.states().size();
    int[] positions = Arrays.copyOf(Submodel.positions(model, healthy), 2 * size);
    Arrays.fill(positions, size, 2 * size, -1);
    IntStream.range(0, infected.length).forEach(i -> positions[size + infected[i]] = offset() + i);
    return Substitution.exact(
        node -> {
          int state = Exprs.stateRead(node);
          return state < 0
              ? node
              : listed.get(state) ? knobs.trace() : Submodel.moved(node, positions[state]);
        });
  }

  private void linearise(UnaryOperator<Expr> slope) {
    Link.Reader reader = new Link.Reader(offset());
    for (NewInfections.Part part : split.parts()) {
      int position = Arrays.binarySearch(infected, part.state());
      if (position >= 0) {
        Row row =
            new Row(
                part.pulse(),
                position,
                slope.apply(part.newInfection()),
                slope.apply(part.transitions()));
        rows.add(row);
        links.addAll(reader.read(row.pulse(), position, row.newInfection(), true));
        links.addAll(reader.read(row.pulse(), position, row.transitions(), false));
      }
    }
  }

  /**
   * The infected states that a rare infection depends on. Two kinds drop out, whose equations have
   * a root of their own that says nothing about growth: a dead end with no way out, and a state
   * that just holds those in a fixed latency.
   */
  private BitSet active(Derivative linearised, boolean kinked) {
    int size = model.states().size();
    // Setting them to zero could pick the wrong side of a switch.
    UnaryOperator<Expr> whenRare =
        kinked
            ? UnaryOperator.identity()
            : Substitution.simplifying(node -> isListed(node) ? Expr.ZERO : node);
    List<Expr> slopes = new ArrayList<>();
    BitSet read = new BitSet();
    for (NewInfections.Part part : split.parts()) {
      slopes.add(whenRare.apply(linearised.apply(part.newInfection())));
      Expr transitions = whenRare.apply(linearised.apply(part.transitions()));
      if (!model.delayedReads().isEmpty()
          && listed.cardinality() > 1
          && Exprs.contains(
              model.states().get(part.state()).rate(), Expr.Delayed.class::isInstance)) {
        BitSet others = Dependencies.states(List.of(transitions));
        others.clear(size + part.state());
        read.or(others);
      } else {
        slopes.add(transitions);
      }
    }
    read.or(Dependencies.states(slopes));
    BitSet active = read.get(size, 2 * size);
    return active.isEmpty() ? listed : active;
  }
}
