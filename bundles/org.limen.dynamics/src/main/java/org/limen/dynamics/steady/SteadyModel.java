package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.CompiledModel;
import org.limen.solver.code.Kernel;

/**
 * Some of a model's states in {@link PeriodicForm}, compiled for steady-state problems. It is safe
 * to share. Its arrays hold the kept states only, in the model's order.
 */
public final class SteadyModel {
  /** Dense linear algebra on more states than this takes many minutes. */
  public static final int MOST_STATES = 2000;

  private static final int SPARE_SAMPLES = 6;

  private final Model form;
  private final int[] kept;
  private final int[] triggers;
  private final boolean ratesReadTime;
  private final boolean[] pulseReadsTime;
  private final boolean switchesOnState;
  private final Map<Integer, Kernel> pulseKernels = new ConcurrentHashMap<>();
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
  }

  /** All the states of a model but those that feed nothing back. Made once for each model. */
  public static SteadyModel of(Model model) {
    return model.companion(
        SteadyModel.class,
        key -> new SteadyModel(key, Submodel.withFeedback(PeriodicForm.of(key))));
  }

  /** The same, but with the {@code when} pulses firing. None of them may read the time. */
  public static SteadyModel triggered(Model model) {
    for (Pulse pulse : model.pulses()) {
      if (pulse.schedule() instanceof Schedule.When
          && pulse.formulas().stream().anyMatch(Exprs::readsTime)) {
        throw new AnalysisException(
            "The pulse " + pulse.describe() + " depends on t, so its orbits cannot be solved for.");
      }
    }
    return model.companion(Triggered.class, Triggered::new).model();
  }

  private record Triggered(SteadyModel model) {
    Triggered(Model original) {
      this(
          new SteadyModel(
              Submodel.withFeedback(PeriodicForm.withTriggers(original)),
              PeriodicForm.withTriggers(original)));
    }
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
    return evaluate(
        CompiledModel.of(form).rates(), time, Slopes.steadyInput(form, state), parameters);
  }

  /** The rates, then the jump of each endless pulse, where the state has always been as it is. */
  public double[][] changes(Rhythm rhythm, double time, double[] state) {
    double[] input = Slopes.steadyInput(form, state);
    return changeKernels(rhythm).stream()
        .map(kernel -> evaluate(kernel, time, input, rhythm.parameters()))
        .toArray(double[][]::new);
  }

  /**
   * Rates and pulse jumps at random points around a state, one row each. Undefined ones are left
   * out.
   */
  double[][] sampleChanges(Rhythm rhythm, double[] typical) {
    SplittableRandom random = new SplittableRandom(1);
    List<Kernel> kernels = changeKernels(rhythm);
    List<double[]> rows = new ArrayList<>();
    double[] periods = rhythm.periods();
    double span = periods.length == 0 ? 1 : Matrices.largest(periods);
    // Each kernel may change other states, so each needs enough rows to show its own rank.
    for (int sample = 0; sample < kept.length + SPARE_SAMPLES; sample++) {
      double[] input = randomInput(random, typical, sample < 2 ? 30 : 1);
      double time = span * random.nextDouble();
      for (Kernel kernel : kernels) {
        double[] row = evaluate(kernel, time, input, rhythm.parameters());
        if (Double.isFinite(Matrices.largest(row))) {
          rows.add(row);
        }
      }
    }
    return rows.size() < kernels.size() * (kept.length + 1)
        ? new double[0][]
        : rows.toArray(double[][]::new);
  }

  /** Fails if the terms in {@code t} do not repeat with the declared period. */
  void requireSeason(Rhythm rhythm, double season) {
    SplittableRandom random = new SplittableRandom(1);
    double[] input = randomInput(random, new double[kept.length], 1);
    for (Kernel kernel : changeKernels(rhythm)) {
      for (int sample = 0; sample < 12; sample++) {
        double time = season * (random.nextDouble() + sample * sample / 4);
        double[] now = evaluate(kernel, time, input, rhythm.parameters());
        double[] first = evaluate(kernel, time % season, input, rhythm.parameters());
        double[] other = evaluate(kernel, season * random.nextDouble(), input, rhythm.parameters());
        for (int state = 0; state < now.length; state++) {
          double size = Math.abs(now[state]) + Math.abs(other[state]);
          if (Math.abs(now[state] - first[state]) > 1e-6 * size) {
            throw new AnalysisException(
                "The terms in t that change "
                    + form.states().get(state).name()
                    + " do not repeat every "
                    + Numbers.exact(season)
                    + ", which is the model's period. Correct the \"period\" line or the terms.");
          }
        }
      }
    }
  }

  private List<Kernel> changeKernels(Rhythm rhythm) {
    List<Kernel> kernels = new ArrayList<>(List.of(CompiledModel.of(form).rates()));
    rhythm
        .trains()
        .forEach(
            train -> kernels.add(pulseKernels.computeIfAbsent(train.pulse(), this::compileJump)));
    IntStream.of(triggers)
        .forEach(pulse -> kernels.add(pulseKernels.computeIfAbsent(pulse, this::compileJump)));
    return kernels;
  }

  private Kernel compileJump(int index) {
    Pulse pulse = form.pulses().get(index);
    Expr[] jump = new Expr[kept.length];
    Arrays.fill(jump, Expr.ZERO);
    pulse
        .assignments()
        .forEach(
            each ->
                jump[each.state()] =
                    Algebra.subtract(each.value(), form.stateReference(each.state())));
    return Kernel.compile(form, List.of(jump));
  }

  private double[] randomInput(SplittableRandom random, double[] typical, double stretch) {
    double[] input = Slopes.steadyInput(form, typical);
    // Beside a billion, a state of 1 would be lost in the rounding of a sum such as mu*N - mu*S.
    double least = 1e-3 * Matrices.largest(input);
    Arrays.setAll(
        input,
        i ->
            stretch
                * random.nextDouble(0.05, 1)
                * Math.max(least, input[i] == 0 ? 1 : Math.abs(input[i])));
    return input;
  }

  private double[] evaluate(Kernel kernel, double time, double[] input, double[] parameters) {
    double[] out = new double[kept.length];
    kernel.evaluate(time, input, parameters, out);
    return out;
  }
}
