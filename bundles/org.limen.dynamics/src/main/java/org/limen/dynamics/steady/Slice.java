package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Tolerance;

/**
 * A model at fixed values, ready for steady-state problems. Its arrays hold the states that feed
 * back, in the model's order. One thread may use an instance at a time.
 *
 * @param cycles how many common periods of the pulses and seasons an orbit spans
 * @param refinement of the mesh on which the past of an orbit with delays is written
 */
public record Slice(
    Values values,
    Campaigns campaigns,
    Regime regime,
    int cycles,
    int refinement,
    SteadyProblem problem) {
  private static final int FINEST = 3;

  /** Below this share of its typical size, a state may be what is left of a zero. */
  private static final double TRACE = 1e-10;

  /** A relative change over a period below this is the error of the solution. */
  private static final double REPEATS = 1e-6;

  /** Quick, and only good for coming close. */
  public static final Tolerance ROUGH = Tolerance.of(1e-7);

  /** With the conserved totals of the start. Fails if the model can have no steady state. */
  public static Slice of(Values values, Campaigns campaigns, Progress progress) {
    return of(SteadyModel.of(values.model()), values, campaigns, progress);
  }

  /** The same, but with the {@code when} pulses firing, which are otherwise silent. */
  public static Slice triggered(Values values, Campaigns campaigns, Progress progress) {
    SteadyModel model = SteadyModel.triggered(values.model());
    if (model.timedTrigger().isPresent()) {
      throw new AnalysisException(
          "The pulse "
              + model.timedTrigger().get().describe()
              + " depends on t, so its orbits cannot be solved for.");
    }
    return of(model, values, campaigns, progress);
  }

  private static Slice of(
      SteadyModel model, Values values, Campaigns campaigns, Progress progress) {
    if (model.kept().length == 0) {
      throw new AnalysisException(
          "No rate or pulse of the model depends on a state, so it has no steady states to find.");
    }
    Rhythm rhythm = model.rhythm(values, campaigns);
    if (rhythm.kind() == Rhythm.Kind.QUASI_PERIODIC) {
      throw new AnalysisException(
          "The model's pulses and seasons have no common period ("
              + Arrays.stream(rhythm.periods())
                  .mapToObj(period -> Numbers.significant(period, 6))
                  .collect(Collectors.joining(" and "))
              + "), so it has no periodic orbits.");
    }
    return of(
        values, campaigns, model.regime(rhythm, model.select(values.start()), progress.silent()));
  }

  /** In a regime that is constant or periodic. */
  public static Slice of(Values values, Campaigns campaigns, Regime regime) {
    return of(values, campaigns, regime, 1, 0);
  }

  private static Slice of(
      Values values, Campaigns campaigns, Regime regime, int cycles, int refinement) {
    SteadyProblem problem =
        regime.rhythm().kind() == Rhythm.Kind.CONSTANT
            ? regime.problem()
            : regime.orbitProblem(cycles, refinement);
    return new Slice(values, campaigns, regime, cycles, refinement, problem);
  }

  /** At other values, at which the same sums are conserved. */
  public Slice at(Values other) {
    return at(other, regime.model().rhythm(other, campaigns), regime.totals());
  }

  /** At other values, at which the same states are fixed by sums with other weights. */
  public Slice reweighted(Values other) {
    SteadyModel model = regime.model();
    Rhythm rhythm = model.rhythm(other, campaigns);
    double[] start = regime.reference();
    return at(other, rhythm, Totals.find(model, rhythm, start));
  }

  private Slice at(Values other, Rhythm rhythm, Totals totals) {
    double[] start = regime.model().select(other.start());
    Regime moved = new Regime(regime.model(), rhythm, totals, start, regime.progress());
    return moved(other, moved, refinement);
  }

  /** With the conserved totals of another state. */
  public Slice withTotalsOf(double[] state) {
    return moved(values, regime.around(state), refinement);
  }

  private Slice moved(Values other, Regime there, int mesh) {
    return problem instanceof AutonomousProblem cycle
            && there.rhythm().kind() == Rhythm.Kind.CONSTANT
        ? new Slice(other, campaigns, there, cycles, mesh, cycle.at(there, mesh))
        : of(other, campaigns, there, cycles, mesh);
  }

  /** For cycles that keep their own time, in place of equilibria. */
  public Slice with(AutonomousProblem cycle) {
    return new Slice(values, campaigns, regime, cycles, refinement, cycle);
  }

  /** For the equilibria, or the orbits of one period, at the same values. */
  public Slice plain() {
    return of(values, campaigns, regime, 1, refinement);
  }

  /** Whether it is for cycles that keep their own time. */
  public boolean isCycle() {
    return problem instanceof AutonomousProblem;
  }

  /** For orbits of this period, a multiple of the common one; 0 leaves it as it is. */
  public Slice spanning(double period) {
    int wanted = isPeriodic() ? (int) Math.round(period / regime.rhythm().period()) : 1;
    return wanted < 1 || wanted == cycles
        ? this
        : of(values, campaigns, regime, wanted, refinement);
  }

  public Slice coarsest() {
    return moved(values, regime, 0);
  }

  public boolean isFinest() {
    return refinement >= FINEST;
  }

  /** On a mesh twice as fine. Fails if that is too fine to be worth solving. */
  public Slice refined() {
    if (isFinest()) {
      throw new AnalysisException(
          "The orbit changes too sharply within one delay to be found accurately.");
    }
    return moved(values, regime, refinement + 1);
  }

  /** Its problem at a tolerance that is quick, and only good for coming close. */
  public SteadyProblem roughProblem(Allowance allowance) {
    return isPeriodic()
        ? regime.within(allowance).orbitProblem(cycles, refinement, ROUGH)
        : problem;
  }

  /** Whether pulses or seasons drive it, so that its steady states are orbits. */
  public boolean isPeriodic() {
    return regime.rhythm().kind() == Rhythm.Kind.PERIODIC;
  }

  /** The number of states. */
  public int size() {
    return regime.reference().length;
  }

  public List<String> names() {
    return regime.model().form().stateNames();
  }

  /** The positions of the infected or invading states. */
  public List<Integer> infected() {
    return regime.model().infected();
  }

  /** A state with those that only count put back, as NaN. */
  public double[] withCounters(double[] state) {
    double[] all = new double[values.model().states().size()];
    Arrays.fill(all, Double.NaN);
    int[] kept = regime.model().kept();
    for (int i = 0; i < kept.length; i++) {
      all[kept[i]] = state[i];
    }
    return all;
  }

  /** The steady state that Newton's method reaches from a guess, if any. */
  public Optional<SteadyState> solve(Past guess) {
    try {
      return new Newton(problem, regime.typical(guess.now()))
          .solve(problem.unknowns(guess))
          .map(this::steadyState);
    } catch (AnalysisException noSpectrum) {
      return Optional.empty();
    }
  }

  /** The steady state that a solution of its problem stands for. */
  public SteadyState steadyState(Linearisation solution) {
    Past past = problem.past(solution.point());
    double rounding = 1e-12 * Matrices.largest(past.now());
    for (Totals.Total total : regime.totals().all()) {
      if (Math.abs(past.now()[total.fixed()]) < rounding) {
        past.now()[total.fixed()] = 0;
      }
    }
    Spectrum spectrum = problem.spectrum(solution);
    Slice own =
        problem instanceof AutonomousProblem cycle
            ? with(cycle.withPeriod(spectrum.period()))
            : this;
    return new SteadyState(own, isCycle() ? past : withoutTraces(past), spectrum);
  }

  /**
   * Newton's method can leave traces of states that are absent. They are dropped if they then stay
   * at zero and the rest still repeats, which is not so in the trough of a real orbit.
   */
  private Past withoutTraces(Past past) {
    double[] typical = regime.typical(past.now());
    int[] traces =
        IntStream.range(0, size()).filter(i -> past.largest(i) < TRACE * typical[i]).toArray();
    if (Arrays.stream(traces).allMatch(i -> past.largest(i) == 0)) {
      return past;
    }
    Past clean = past.without(traces);
    try {
      if (!isPeriodic()) {
        double[] rates = regime.model().rates(0, clean.now(), regime.rhythm().parameters());
        return Matrices.largest(Matrices.select(rates, traces)) == 0 ? clean : past;
      }
      Past later = regime.propagator(Propagator.TIGHT).advance(clean, 0, problem.period());
      return clean.distance(later) < REPEATS ? clean : past;
    } catch (AnalysisException undefinedThere) {
      return past;
    }
  }
}
