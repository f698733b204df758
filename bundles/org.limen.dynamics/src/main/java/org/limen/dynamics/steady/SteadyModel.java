package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.structure.Structure;
import org.limen.solver.CompiledModel;

/**
 * Some of a model's states in {@link PeriodicForm}, compiled for steady-state problems. It is safe
 * to share. Its arrays hold the kept states only, in the model's order.
 */
public final class SteadyModel {
  /** The time for one sparse Jacobian grows with the square of the number of states. */
  public static final int MOST_STATES = 20_000;

  private final Model form;
  private final int[] kept;
  private final int[] triggers;
  private final boolean ratesReadTime;
  private final boolean[] pulseReadsTime;
  private final boolean switchesOnState;
  private final boolean hasKinks;
  private final Map<Integer, Model> tangents = new ConcurrentHashMap<>();
  private Slopes slopes;
  private Model secondTangent;

  /** The given states of a model, with all the others at zero. */
  public SteadyModel(Model model, BitSet states) {
    this(states, PeriodicForm.of(model));
  }

  private SteadyModel(BitSet states, Model periodic) {
    if (states.cardinality() > MOST_STATES) {
      throw new InputException(
          "Steady states are limited to "
              + MOST_STATES
              + " states, and the model has "
              + states.cardinality()
              + ".");
    }
    form = Submodel.keeping(periodic, states);
    triggers =
        IntStream.range(0, form.pulses().size())
            .filter(
                pulse ->
                    form.pulses().get(pulse).schedule() instanceof Schedule.When
                        && hasEffect(pulse))
            .toArray();
    kept = states.stream().toArray();
    ratesReadTime = !Exprs.find(form.rates(), Expr.Time.class).isEmpty();
    pulseReadsTime = new boolean[form.pulses().size()];
    for (int pulse = 0; pulse < pulseReadsTime.length; pulse++) {
      pulseReadsTime[pulse] =
          !Exprs.find(form.pulses().get(pulse).formulas(), Expr.Time.class).isEmpty();
    }
    switchesOnState =
        triggers.length > 0
            || Exprs.find(form.rates(), Apply.class).stream()
                .anyMatch(part -> part.op().jumps() && Exprs.readsState(part));
    hasKinks =
        switchesOnState
            || Exprs.find(form.dynamics(), Apply.class).stream()
                .anyMatch(
                    part ->
                        Set.of(Op.MIN, Op.MAX, Op.ABS).contains(part.op())
                            && Exprs.readsState(part));
  }

  /** All the states of a model but those that feed nothing back. Made once for each model. */
  public static SteadyModel of(Model model) {
    return model.companion(
        SteadyModel.class,
        key -> new SteadyModel(key, Submodel.withFeedback(PeriodicForm.of(key))));
  }

  /** The same, but with the {@code when} pulses firing. */
  public static SteadyModel triggered(Model model) {
    return model.pulses().stream().anyMatch(pulse -> pulse.schedule() instanceof Schedule.When)
        ? model
            .companion(Triggered.class, key -> new Triggered(triggered(key, new BitSet())))
            .model()
        : of(model);
  }

  /** The same, with these states too, and all that they depend on. */
  public static SteadyModel triggered(Model model, BitSet wanted) {
    Model form = PeriodicForm.withTriggers(model);
    BitSet states = Submodel.upstreamOf(form, wanted);
    states.or(Submodel.withFeedback(form));
    return new SteadyModel(states, form);
  }

  private record Triggered(SteadyModel model) {}

  /**
   * A {@code when} pulse that reads the time, so that no stretch of a run stands for a later one.
   */
  public Optional<Pulse> timedTrigger() {
    return Arrays.stream(triggers)
        .filter(this::pulseReadsTime)
        .mapToObj(form.pulses()::get)
        .findFirst();
  }

  /** The positions of the {@code when} pulses that fire in it. */
  public int[] triggers() {
    return triggers.clone();
  }

  /** The kept states as a model, which runs with the parameters of a {@link Rhythm}. */
  public Model form() {
    return form;
  }

  /** The position in the original model of each kept state. */
  public int[] kept() {
    return kept.clone();
  }

  /** The positions of the infected or invading states. */
  public List<Integer> infected() {
    return form.invasion().map(Invasion::states).orElse(List.of());
  }

  /** The kept states out of all the states of the original model. */
  public double[] select(double[] allStates) {
    return Matrices.select(allStates, kept);
  }

  /** How it repeats at the given values of the original model. */
  public Rhythm rhythm(Values values, Campaigns campaigns) {
    return new Rhythm(this, values, campaigns);
  }

  /**
   * The steady states at this rhythm that have the same conserved totals as the reference state.
   */
  public Regime regime(Rhythm rhythm, double[] reference, Progress progress) {
    return new Regime(this, rhythm, Totals.find(this, rhythm, reference), reference, progress);
  }

  boolean ratesReadTime() {
    return ratesReadTime;
  }

  boolean pulseReadsTime(int pulse) {
    return pulseReadsTime[pulse];
  }

  boolean hasEffect(int pulse) {
    return !form.pulses().get(pulse).assignments().isEmpty();
  }

  /**
   * Whether a rate or a state can jump as the state moves, which the variational equation would not
   * see.
   */
  boolean switchesOnState() {
    return switchesOnState;
  }

  /** Whether a slope can jump as the state moves. */
  public boolean hasKinks() {
    return hasKinks;
  }

  Model tangent(int directions) {
    return tangents.computeIfAbsent(directions, count -> TangentModel.of(form, count));
  }

  /** Four blocks: the states, a change, that change again, and the response to both together. */
  synchronized Model secondTangent() {
    if (secondTangent == null) {
      secondTangent = TangentModel.of(tangent(1), 1);
    }
    return secondTangent;
  }

  synchronized Slopes slopes() {
    if (slopes == null) {
      slopes =
          new Slopes(
              tangent(1), kept.length, tangent(1).rates().subList(kept.length, 2 * kept.length));
    }
    return slopes;
  }

  /** The rates where the state has always been as it is. */
  public double[] rates(double time, double[] state, double[] parameters) {
    double[] out = new double[kept.length];
    CompiledModel.of(form).rates().evaluate(time, Slopes.steadyInput(form, state), parameters, out);
    return out;
  }

  /** The pulses of its form that go on firing at this rhythm. */
  IntPredicate lastingPulses(Rhythm rhythm) {
    return pulse ->
        form.pulses().get(pulse).schedule() instanceof Schedule.When
            || rhythm.trains().stream().anyMatch(train -> train.pulse() == pulse);
  }

  /** Fails if the terms in {@code t} do not repeat with the declared period. */
  void requireSeason(Rhythm rhythm, double season) {
    int state =
        Structure.of(form)
            .outOfSeason(rhythm.parameters(), lastingPulses(rhythm), season)
            .nextSetBit(0);
    if (state >= 0) {
      throw new AnalysisException(
          "The terms in t that change "
              + form.states().get(state).name()
              + " do not repeat every "
              + Numbers.exact(season)
              + ", which is the model's period. Correct the \"period\" line or the terms.");
    }
  }
}
